/** A session as it is stored: named pieces of JSON text, which a store need not understand. */
export type SessionFields = Readonly<Record<string, string>>;

/** Fields to replace. `null` removes one. */
export type SessionChanges = Readonly<Record<string, string | null>>;

export type Awaitable<Value> = Value | Promise<Value>;

/** Keeps sessions on the server. An `id` is a hash of the cookie, so a leaked store cannot be used to sign in. */
export interface SessionStore {
  /** Gives undefined for a session that is not there, and throws if it cannot tell. */
  load(id: string): Awaitable<SessionFields | undefined>;
  /** Stores a new session, which may be dropped after `ttlMs`. */
  create(id: string, fields: SessionFields, ttlMs: number): Awaitable<unknown>;
  /** Changes these fields alone, in one step, and only if the session is still there. */
  update(id: string, changes: SessionChanges, ttlMs: number): Awaitable<unknown>;
  delete(id: string): Awaitable<unknown>;
  /** Set by a store that reports its own failures, so that `session()` does not repeat them. */
  readonly reportsOutages?: boolean;
}

export function applyChanges(fields: SessionFields | undefined, changes: SessionChanges): SessionFields {
  const entries = Object.entries({ ...fields, ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null));
}

/** The fields as one JSON object. Each is JSON already, and quoting it again would waste a cookie's room. */
export function joinFields(fields: SessionFields): string {
  const members = Object.entries(fields).map(([name, json]) => `${JSON.stringify(name)}:${json}`);
  return `{${members.join(',')}}`;
}

export function splitFields(text: string): SessionFields {
  return Object.fromEntries(
    Object.entries(JSON.parse(text)).map(([name, value]) => [name, JSON.stringify(value)]),
  );
}

export function sizeOf(fields: SessionFields): number {
  return Buffer.byteLength(joinFields(fields));
}
