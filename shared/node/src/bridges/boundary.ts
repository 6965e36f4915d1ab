// What the Connect and Fetch bridges both need where a request passes between a stack and another framework.
import type { HttpHeaders } from '@plyware/core';

/** What to set and what to remove (`null`) to get from one set of headers to another. */
export function headerChanges(from: HttpHeaders, to: HttpHeaders): Record<string, string | null> {
  const changes: Record<string, string | null> = Object.create(null);
  for (const [name] of [...from, ...to]) {
    if (from.get(name) !== to.get(name)) changes[name] = to.get(name);
  }
  return changes;
}

export function bodyConsumedError(): Error {
  return new Error(
    "A layer tried to read a body that the app's own middleware had consumed. Put the layer before that middleware.",
  );
}

/** The error for a 101 from a stack that runs inside another framework's app. */
export function nestedUpgradeError(bridge: string): Error {
  return new Error(`A switch of protocols cannot pass out through ${bridge}. Answer it in the outer stack.`);
}
