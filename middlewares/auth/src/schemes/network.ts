import { compileRanges } from '@plyware/address';
import { checkOptions, is, trimList } from '@plyware/core/kit';
import type { Scheme } from '../scheme.js';

export interface NetworkOptions {
  /** Addresses and CIDR ranges, IPv4 or IPv6, such as "10.0.0.0/8" or "::1". Required. */
  allow: readonly string[];
}

const SUBJECT = 'auth network()';

/**
 * Recognises a client by `request.ip`. The user is `{ ip }`.
 * @example auth({ schemes: [network({ allow: ['10.0.0.0/8'] })] })
 */
export function network(options: NetworkOptions): Scheme<{ readonly ip: string }> {
  checkOptions(SUBJECT, options, {
    allow: is.required(
      is.rule(
        'a list of one or more addresses or CIDR ranges',
        (list) => Array.isArray(list) && list.length > 0,
      ),
    ),
  });
  const isAllowed = compileRanges(SUBJECT, 'allow', trimList(options.allow));
  return { authenticate: ({ ip }) => (isAllowed(ip) ? { user: { ip }, name: ip } : undefined) };
}
