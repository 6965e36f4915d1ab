import { createHash } from 'node:crypto';
import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';

/** The client's key, and the negotiated subprotocol. */
export interface Handshake {
  readonly key: string;
  readonly protocol: string | undefined;
}

const KEY = /^[+/0-9A-Za-z]{22}==$/;
const GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

/** Checks the client's half of the handshake (RFC 6455 §4.2.1), while a refusal can still pass through the stack. */
export function checkHandshake(
  { headers }: HttpRequest,
  protocols: readonly string[],
): Handshake | HttpResponse {
  if (headers.get('sec-websocket-version') !== '13') {
    return problem(426, 'Sec-WebSocket-Version must be 13.', {
      code: 'websocket_version_unsupported',
      headers: { upgrade: 'websocket', 'sec-websocket-version': '13' },
    });
  }
  const key = headers.get('sec-websocket-key') ?? '';
  if (!KEY.test(key)) {
    return problem(400, 'Sec-WebSocket-Key must be 16 bytes in Base64.', { code: 'websocket_key_invalid' });
  }

  const offer = headers.get('sec-websocket-protocol');
  if (!offer) return { key, protocol: undefined };
  const offered = offer.split(',').map((name) => name.trim());
  const protocol = protocols.find((name) => offered.includes(name));
  if (protocol !== undefined) return { key, protocol };
  return problem(400, `The subprotocols spoken here are: ${protocols.join(', ') || 'none'}.`, {
    code: 'websocket_protocol_unsupported',
  });
}

/** The server's half of the handshake (RFC 6455 §4.2.2). */
export function acceptHeaders({ key, protocol }: Handshake): Record<string, string | undefined> {
  return {
    'sec-websocket-accept': createHash('sha1').update(key).update(GUID).digest('base64'),
    'sec-websocket-protocol': protocol,
  };
}
