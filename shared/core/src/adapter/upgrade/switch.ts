import { exchangeOf } from '../../lifecycle/create-request.js';
import type { Exchange } from '../../lifecycle/exchange.js';
import { toReadable } from '../../message/body/streams.js';
import { changeHeaders, createHeaders, type HeadersInit, type HttpHeaders } from '../../message/headers.js';
import type { HttpRequest } from '../../message/request.js';
import {
  type HttpResponse,
  isResponse,
  Response,
  type ResponseChanges,
  type Takeover,
} from '../../message/response.js';
import { problem } from '../../message/responses.js';
import { checkOptions, setupError } from '../../options/check.js';
import { is } from '../../options/rules.js';
import { describe } from '../../support/text.js';
import { offeredProtocols, PROTOCOL, upgradeRequired } from './offer.js';

export interface SwitchProtocolsOptions {
  /** Default: only Upgrade and Connection. */
  headers?: HeadersInit;
}

/** Looks at a request that offers the protocol, and either agrees or gives the refusal. */
export type Handshake = (
  request: HttpRequest,
) => { takeover: Takeover; headers?: HeadersInit } | HttpResponse;

interface Terms {
  readonly protocol: string;
  readonly handshake: Handshake;
  /** The exchange whose upgrade was accepted, and the function that takes its socket. */
  readonly agreed?: { readonly exchange: Exchange; readonly takeover: Takeover };
}

const SUBJECT = 'core switchProtocols()';
const NO_SWITCH = { headers: { connection: null, upgrade: null } };

/** A 101, after which `takeover` has the connection. A request that did not offer `protocol` gets a 426 instead. */
export function switchProtocols(
  protocol: string,
  takeover: Takeover,
  options: SwitchProtocolsOptions = {},
): HttpResponse {
  if (!PROTOCOL.accepts(protocol)) {
    throw setupError(SUBJECT, `needs ${PROTOCOL.expects} first, not ${describe(protocol)}.`);
  }
  if (typeof takeover !== 'function') {
    throw setupError(SUBJECT, `needs a function that takes the socket, not ${describe(takeover)}.`);
  }
  checkOptions(SUBJECT, options, { headers: is.object });
  return createSwitch(protocol, () => ({ takeover })).with(options);
}

/** @internal A 101 whose headers, or whose refusal, depend on the request. */
export function createSwitch(protocol: string, handshake: Handshake): HttpResponse {
  return new Switch(createHeaders({ connection: 'Upgrade', upgrade: protocol }), { protocol, handshake });
}

/** A class of its own, so that other responses carry and copy nothing for it. */
export class Switch extends Response {
  readonly #terms: Terms;

  constructor(headers: HttpHeaders, terms: Terms, error?: unknown) {
    super(101, headers, null, undefined, error);
    this.#terms = terms;
  }

  get takeover(): Takeover | undefined {
    return this.#terms.agreed?.takeover;
  }

  override with(changes: ResponseChanges): HttpResponse {
    const { status = 101, body, ...rest } = changes;
    if (status !== 101) return super.with(NO_SWITCH).with(changes);
    // Bytes after the head would belong to the new protocol.
    if (typeof body === 'object' && body !== null && !(body instanceof Uint8Array))
      toReadable(body).destroy();
    const { headers, error } = super.with(rest);
    return new Switch(headers, this.#terms, error);
  }

  /** Runs the handshake for this request, and gives its 101 or its refusal. */
  answer(request: HttpRequest): HttpResponse {
    const { protocol, handshake, agreed } = this.#terms;
    const exchange = exchangeOf(request);
    if (agreed?.exchange === exchange) return this;
    if (!offeredProtocols(request).includes(protocol.toLowerCase()))
      return upgradeRequired(request, [protocol]);

    const result = handshake(request);
    if (isResponse(result)) return result;
    if (!exchange.canSwitch) return unsupported(request, protocol);
    const terms = { protocol, handshake, agreed: { exchange, takeover: result.takeover } };
    return new Switch(changeHeaders(this.headers, result.headers ?? {}), terms, this.error);
  }
}

function unsupported(request: HttpRequest, protocol: string): HttpResponse {
  request.report(
    new Error(
      `A handler switched to "${protocol}", but this connection cannot be handed over, as under toConnect() and toFetch() none can. Use serve(), or server.on('upgrade', toNode(handler).upgrade).`,
    ),
  );
  return problem(501, 'This server cannot switch protocols.', { code: 'upgrade_unsupported' });
}
