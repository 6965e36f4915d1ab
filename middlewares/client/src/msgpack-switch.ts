import { Readable } from 'node:stream';
import type { HttpHeaders } from '@plyware/core';
import { createHeaders, parseMediaType } from '@plyware/core/kit';
import { writeMessagePack } from '@plyware/msgpack';
import type { Call, CallResult } from './run-call.js';

export const ACCEPT_MSGPACK = 'application/msgpack, application/json;q=0.9, */*;q=0.1';

const MAX_ORIGINS = 256;

export function isMessagePack(headers: HttpHeaders): boolean {
  return /^application\/(?:x-|vnd\.)?msgpack$/.test(parseMediaType(headers.get('content-type')).type);
}

/** Sends `json` bodies as MessagePack to each origin that has answered in it. */
export class MessagePackSwitch {
  /** The origin's name for the type, or `false` once it has refused a body of that type. */
  readonly #types = new Map<string, string | false>();

  async run(call: Call, send: (call: Call) => Promise<CallResult>): Promise<CallResult> {
    const { origin } = call.url;
    const type = this.#types.get(origin);
    if (type && call.type === 'application/json' && !namesType(call)) {
      // By way of the JSON, so that the server gets the same values in either format.
      const result = await send({ ...call, type, body: writeMessagePack(JSON.parse(call.body as string)) });
      if (result.status !== 415) return result;
      this.#remember(origin, false);
      // After a redirect, the request may have been carried out.
      if (result.isRedirected) return result;
      if (result.body instanceof Readable) result.body.destroy();
    }
    const result = await send(call);
    if (!this.#types.has(origin) && result.url.origin === origin && isMessagePack(result.headers))
      this.#remember(origin, parseMediaType(result.headers.get('content-type')).type);
    return result;
  }

  #remember(origin: string, type: string | false): void {
    this.#types.set(origin, type);
    if (this.#types.size > MAX_ORIGINS) this.#types.delete(this.#types.keys().next().value as string);
  }
}

function namesType({ headers = {} }: Call): boolean {
  return createHeaders(headers).has('content-type');
}
