import { AsyncResource } from 'node:async_hooks';
import { channel } from 'node:diagnostics_channel';
import { pairsOf } from '@plyware/core/kit';

/** Where OpenTelemetry and other agents hear of undici's requests, and append their trace headers. */
const CREATED = channel('undici:request:create');

/** The current async context, if any instrumentation would read it. */
export function captureCaller(): AsyncResource | undefined {
  return CREATED.hasSubscribers ? new AsyncResource('plyware.call') : undefined;
}

/** Runs `dispatch`, and leaves one value of each header that instrumentation appends to those `given`. */
export function withoutRepeats(given: readonly string[], dispatch: () => boolean): boolean {
  function onCreated(message: unknown): void {
    const { headers } = (message as { request: { headers: string[] } }).request;
    headers.splice(0, headers.length, ...merge(new Map(pairsOf(given)), pairsOf(headers)));
  }
  // The last to subscribe is the last to be called.
  CREATED.subscribe(onCreated);
  try {
    return dispatch();
  } finally {
    CREATED.unsubscribe(onCreated);
  }
}

/** Within our trace, the instrumentation's span is the closer parent. In another, it has lost the context. */
function merge(ours: Map<string, string>, all: readonly (readonly [string, string])[]): string[] {
  const last = new Map(all.map(([name, value]) => [name.toLowerCase(), value]));
  const [, ourTrace, , ourFlags = '0'] = ours.get('traceparent')?.split('-') ?? [];
  const [, trace, span, flags = '0'] = last.get('traceparent')?.split('-') ?? [];
  const isOurTrace = ourTrace === undefined || ourTrace === trace;
  // The SDK drops the flag for a random trace id.
  if (isOurTrace && Number.parseInt(ourFlags, 16) & 2)
    last.set('traceparent', `00-${trace}-${span}-0${(Number.parseInt(flags, 16) & 1) | 2}`);

  const seen = new Set<string>();
  return all.flatMap(([written, value]) => {
    const name = written.toLowerCase();
    const isList = name === 'set-cookie' || (name === 'baggage' && last.get(name) !== ours.get(name));
    if (!ours.has(name) || isList) return [written, value];
    if (seen.has(name)) return [];
    seen.add(name);
    return [name, isOurTrace ? (last.get(name) as string) : value];
  });
}
