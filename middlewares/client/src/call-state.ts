import type { HttpRequest, HttpResponse } from '@plyware/core';

/** What a client and its `upstream` tell each other about one call, past the layers between them. */
export interface CallState {
  /** Whether the body is read inside the stack, where `timeout` and `retry` cover it. */
  readonly isBuffered: boolean;
  readonly maxResponseBytes: number | false | undefined;
  readonly maxRedirects: number | undefined;
  /** Where each response came from, in order. A layer may have asked several times. */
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

/** Where a response came from. If a layer has changed it since, that is taken to be the latest place. */
export function sourceOf(call: CallState | undefined, response: HttpResponse): Source | undefined {
  return call?.sources.find((source) => source.response === response) ?? call?.sources.at(-1);
}
