import { compileRanges } from '@plyware/address';
import { defineMiddleware, type Middleware } from '@plyware/core';
import { checkOptions, is, type KnownLayer, optionError, trimList } from '@plyware/core/kit';
import { HOP_PARSERS, type Hop } from './hops.js';
import { parseNodeAddress, parseProtocol, validHost } from './values.js';

/** "x-forwarded-for" also covers X-Forwarded-Proto and X-Forwarded-Host. */
export type ForwardingHeader = 'x-forwarded-for' | 'forwarded' | 'x-real-ip';

export interface RealIpOptions {
  /** Your proxies, as addresses and CIDR ranges, or how many stand in front of the server. Required. */
  trust: readonly string[] | number;
  /** The header that your proxies write. The others are never read. Default: "x-forwarded-for". */
  header?: ForwardingHeader;
  /** Values that your proxies do not set, which a client could therefore forge. Default: none. */
  ignore?: readonly ('protocol' | 'host')[];
}

export interface RealIpContext {
  /** The addresses that trusted proxies gave, from the client to the hop before the direct peer, as Express's `req.ips`. */
  ips: readonly string[];
}

/** Whether to trust the sender at this address, which has `depth` proxies between itself and the server. */
type Trust = (ip: string, depth: number) => boolean;

/** More than any real proxy chain. It bounds the work if a client in a trusted range sends thousands of hops. */
const MAX_HOPS = 32;
const HEADERS = is.oneOf(...Object.keys(HOP_PARSERS));

/**
 * Sets `request.ip`, `protocol` and `host` to what trusted proxies say of the client.
 * @example realIp({ trust: ['10.0.0.0/8'] })
 */
export function realIp(options: RealIpOptions): Middleware<RealIpContext> {
  checkOptions('real-ip', options ?? {}, {
    trust: is.required(
      is.anyOf(is.rule('a list of CIDR ranges, such as ["10.0.0.0/8"]', Array.isArray), {
        ...is.integer(0, MAX_HOPS),
        expects: `the number of proxies, up to ${MAX_HOPS}`,
      }),
    ),
    header: is.rule(
      HEADERS.expects,
      (name) => typeof name === 'string' && HEADERS.accepts(name.toLowerCase()),
    ),
    ignore: is.listOf(is.oneOf('protocol', 'host')),
  });
  const { trust, ignore = [] } = options;
  const header = (options.header?.toLowerCase() ?? 'x-forwarded-for') as ForwardingHeader;
  if (header === 'x-real-ip' && typeof trust === 'number' && trust > 1) {
    throw optionError('real-ip', 'trust', trust, 'X-Real-IP holds one address, so the count must be 1.');
  }
  const parseHops = HOP_PARSERS[header];
  const isTrusted = compileTrust(trust);
  const takesProtocol = !ignore.includes('protocol');
  const takesHost = !ignore.includes('host');

  return defineMiddleware<RealIpContext>(
    { name: 'realIp' } satisfies KnownLayer,
    (next) =>
      function realIp(request) {
        const peer = request.connection.ip;
        if (!isTrusted(peer, 0)) return next(request.provide({ ips: [] }));
        const { ip, ips, protocol, host } = findClient(peer, parseHops(request.headers), isTrusted);
        return next(
          request.provide({ ips }).with({
            ip,
            protocol: takesProtocol ? parseProtocol(protocol) : undefined,
            host: takesHost ? validHost(host) : undefined,
          }),
        );
      },
  );
}

/** Follows the hops from the trusted peer toward the client, and stops at the first address that is not trusted. */
function findClient(
  peer: string,
  hops: Iterable<Hop>,
  isTrusted: Trust,
): { ip: string; ips: string[] } & Omit<Hop, 'node'> {
  let ip = peer;
  let protocol: string | undefined;
  let host: string | undefined;
  const ips: string[] = [];
  for (const hop of hops) {
    protocol = hop.protocol ?? protocol;
    host = hop.host ?? host;
    if (hop.node === undefined) break;
    // An unknown client must not inherit the proxy's address, which may be on an allowlist.
    ip = parseNodeAddress(hop.node) ?? '';
    ips.unshift(ip);
    if (!isTrusted(ip, ips.length)) break;
    if (ips.length === MAX_HOPS) return { ip: '', ips: ['', ...ips], protocol, host };
  }
  return { ip, ips, protocol, host };
}

function compileTrust(trust: RealIpOptions['trust']): Trust {
  if (typeof trust === 'number') return (_, depth) => depth < trust;
  const isInRanges = compileRanges('real-ip', 'trust', trimList(trust));
  if (trust.some((range) => range.trim().endsWith('/0'))) {
    const fix =
      'To trust every address lets each client choose its own. List your proxies, or give their number.';
    throw optionError('real-ip', 'trust', trust, fix);
  }
  return isInRanges;
}
