/**
 * Under this key, `auth` names the user whose object has no id of its own, as with `basic({ users })`.
 * @internal
 */
export const LOGIN: unique symbol = Symbol.for('plyware.login');

/**
 * What became of a request's work.
 * @internal
 */
export type Verdict = 'committed' | 'rolledBack' | 'unknown';

/**
 * Under this key, `transaction` takes listeners from the layers inside it (in the context), and leaves its verdict for
 * those outside it (in the annotations). Both read it through `afterVerdict`.
 * @internal
 */
export const VERDICT: unique symbol = Symbol.for('plyware.verdict');

/** @internal Under this key, a layer outside `transaction` follows each try. */
export const ON_TRANSACTION: unique symbol = Symbol.for('plyware.onTransaction');

/** @internal Under this key, each `transaction` lists itself and those outside it. */
export const FRAMES: unique symbol = Symbol.for('plyware.transaction.frames');

/** @internal The context values that one package provides and another reads. Each is absent without its layer. */
export interface SharedContext {
  /** From `auth`: who is calling. Any value means that the request is authenticated. */
  readonly user?: unknown;
  /** From `auth`: a name that no other user has. It holds only while `user` is the one given with it. */
  readonly [LOGIN]?: { readonly user: unknown; readonly name: string };
  /** From `router`: the part of the path that mounts have taken off, or "". */
  readonly basePath?: string;
  /** From `tracing`: the headers that carry the trace to another service. */
  readonly traceHeaders?: Readonly<Record<string, string>>;
  /** From `transaction`: whether the request's statements run in one. */
  readonly inTransaction?: boolean;
  /** From `transaction`: calls back once the commit is confirmed. */
  afterCommit?(callback: () => unknown): void;
  /** From `transaction`: calls back once it is certain that the work is not stored. */
  afterRollback?(callback: () => unknown): void;
  /** From `transaction`: nothing is stored, whatever the answer. */
  rollbackOnly?(): void;
}

/** @internal A request's context, as far as other packages may rely on it. */
export function sharedContext(request: { readonly context: object }): SharedContext {
  return request.context;
}

/** Facts that inner layers pass outward, to logs and metrics. Never put a secret here. */
export interface Annotations {
  /** The authenticated user's name. */
  user?: string;
  /** The route's pattern, such as "/orders/:id". */
  route?: string;
  requestId?: string;
  traceId?: string;
  /** Set to true to keep routine traffic, such as health probes, out of the access log. */
  quiet?: boolean;
  [name: string]: unknown;
}
