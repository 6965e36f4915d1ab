import { isIPv4, isIPv6, SocketAddress } from 'node:net';
import { parseHost } from '@plyware/core/kit';

const MAX_NODE_LENGTH = 128;
/** A port is digits, or an obfuscated name (RFC 7239 §6.3). */
const PORT = /:(?:\d{1,5}|_[\w.-]+)$/;
const MAPPED = /^::ffff:(?=\d+\.)/;

/** The address in a node (RFC 7239 §6), without port, brackets or zone, and in canonical form, so that it can serve as a key. */
export function parseNodeAddress(node: string): string | undefined {
  if (isIPv4(node)) return node;
  if (node.length > MAX_NODE_LENGTH) return undefined;
  // "2001:db8::1:80" is a valid address, so a port is only stripped from text that is not.
  return bareAddress(node) ?? bareAddress(node.replace(PORT, ''));
}

export function parseProtocol(text: string | undefined): 'http' | 'https' | undefined {
  const scheme = text?.toLowerCase();
  // Some gateways name the WebSocket scheme on an upgrade.
  if (scheme === 'https' || scheme === 'wss') return 'https';
  return scheme === 'http' || scheme === 'ws' ? 'http' : undefined;
}

/** Only a name or an address with its port: nothing that could bring a user or a path into a URL. */
export function validHost(text: string | undefined): string | undefined {
  return text !== undefined && parseHost(text) ? text : undefined;
}

function bareAddress(text: string): string | undefined {
  const inner = text.startsWith('[') && text.endsWith(']') ? text.slice(1, -1) : text;
  if (isIPv4(inner)) return inner;
  const address = inner.replace(/%[\w.-]+$/, '');
  if (address.includes('%') || !isIPv6(address)) return undefined;
  return new SocketAddress({ address, family: 'ipv6' }).address.replace(MAPPED, '');
}
