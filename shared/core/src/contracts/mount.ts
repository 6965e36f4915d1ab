/** @internal Under this context key, `router` says where a handler is mounted. */
export const MOUNT: unique symbol = Symbol.for('plyware.router.mount');

/** @internal */
export interface Mount {
  /** The prefix stripped from the path, still percent-encoded. */
  readonly basePath: string;
  /** The same as a pattern, such as "/shops/:shop". */
  readonly prefix: string;
  /** Whether the path was the prefix and no more, so that the "/" in `request.path` was never sent. */
  readonly isWholePath?: boolean;
}

/** @internal What the client sent after the mount's prefix: `request.path`, or "" for the prefix itself. */
export function pathBelowMount({
  path,
  context,
}: {
  readonly path: string;
  readonly context: object;
}): string {
  return path === '/' && (context as { [MOUNT]?: Mount })[MOUNT]?.isWholePath ? '' : path;
}
