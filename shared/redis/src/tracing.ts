// OpenTelemetry's instrumentations of both clients copy every key and argument of a script into a span. Ours are
// sessions, stored responses and digests of clients. These symbols are how its packages find each other.
const API = Symbol.for('opentelemetry.js.api.1');
const SUPPRESS_TRACING = Symbol.for('OpenTelemetry SDK Context Key SUPPRESS_TRACING');

interface ContextManager {
  active(): { setValue(key: symbol, value: unknown): unknown };
  with<Result>(context: unknown, work: () => Result): Result;
}

const registry = globalThis as { [API]?: { context?: ContextManager } };

/** Sends a command for which no span is recorded. */
export function untraced<Result>(send: () => Result): Result {
  const manager = registry[API]?.context;
  return manager ? manager.with(manager.active().setValue(SUPPRESS_TRACING, true), send) : send();
}

/**
 * The same bytes for Redis, which print as "?". ioredis can send a command from another context than its caller's,
 * out of reach of `untraced`: in an automatic pipeline, and when it has reconnected.
 */
export function masked(args: string[]): (string | Buffer)[] {
  return registry[API] ? args.map((text) => Object.assign(Buffer.from(text), MASK)) : args;
}

const MASK = { toString: (): string => '?' };
