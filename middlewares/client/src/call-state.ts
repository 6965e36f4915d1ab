import type { HttpRequest, HttpResponse } from '@plyware/core';

/** The state of one call that a client shares with its `upstream`, through the layers between them. */
export interface CallState {
  /** Whether the body is read inside the stack, where `timeout` and `retry` cover it. */
  readonly isBuffered: boolean;
  readonly maxResponseBytes: number | false | undefined;
  readonly maxRedirects: number | undefined;
  /** Where each response came from, in order. A layer may have called `next` several times. */
  readonly sources: Source[];
}

interface Source {
  readonly response: HttpResponse;
  readonly url: URL;
  readonly isRedirected: boolean;
}

export const CALL: unique symbol = Symbol.for('plyware.client.call');

/** Undefined for a request that no client made, such as one that a server received. */
export function callStateOf(request: HttpRequest): CallState | undefined {
  return (request.context as { [CALL]?: CallState })[CALL];
}

/** Where a response came from. If a layer has changed it since, the latest source is assumed. */
export function sourceOf(call: CallState | undefined, response: HttpResponse): Source | undefined {
  return call?.sources.find((source) => source.response === response) ?? call?.sources.at(-1);
}
