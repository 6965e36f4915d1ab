import { checkOptions, is, optionError, setupError, withDefaults } from '@plyware/core/kit';

export interface HstsOptions {
  /** How long browsers insist on HTTPS. 0 tells them to forget. Default: 365 days. */
  maxAgeMs?: number;
  /** Also for every subdomain, each of which must then have HTTPS. Default: false. */
  includeSubDomains?: boolean;
  /** Opts in to the browsers' HSTS preload list, from which removal is slow. Default: false. */
  preload?: boolean;
}

/** Who may use each feature: "self", "*" or origins. `[]` is nobody, and `false` leaves it to the browser. */
export type PermissionsPolicy = Readonly<Record<string, readonly string[] | false>>;

export type ReferrerPolicy = (typeof REFERRER_POLICIES)[number];

export const SUBJECT = 'headers securityHeaders()';
export const YEAR_MS = 365 * 24 * 60 * 60 * 1000;
export const REFERRER_POLICIES = [
  'no-referrer',
  'no-referrer-when-downgrade',
  'origin',
  'origin-when-cross-origin',
  'same-origin',
  'strict-origin',
  'strict-origin-when-cross-origin',
  'unsafe-url',
] as const;

const DEFAULT_PERMISSIONS: PermissionsPolicy = { camera: [], geolocation: [], microphone: [] };
const ALLOWLIST = is.listOf(
  is.matching(
    /^(?:self|\*|https?:\/\/[\w.*:[\]-]+)$/,
    '"self", "*" or an origin such as "https://maps.example"',
  ),
);

export function strictTransportSecurity(options: HstsOptions): string {
  const subject = `${SUBJECT} strictTransportSecurity`;
  checkOptions(subject, options, {
    // The header counts in seconds, so 1 to 999 ms would be sent as 0.
    maxAgeMs: is.anyOf(is.oneOf(0), is.integer(1000)),
    includeSubDomains: is.boolean,
    preload: is.boolean,
  });
  const { maxAgeMs = YEAR_MS, includeSubDomains = false, preload = false } = options;
  if (preload && (!includeSubDomains || maxAgeMs < YEAR_MS)) {
    throw optionError(
      subject,
      'preload',
      true,
      'It needs includeSubDomains, and a maxAgeMs of a year or more.',
    );
  }
  const parts = [
    `max-age=${Math.floor(maxAgeMs / 1000)}`,
    includeSubDomains && 'includeSubDomains',
    preload && 'preload',
  ];
  return parts.filter(Boolean).join('; ');
}

export function permissionsPolicy(given: PermissionsPolicy): string | undefined {
  const members = Object.entries(withDefaults(DEFAULT_PERMISSIONS, given)).flatMap(([feature, allowed]) => {
    // One bad member makes a browser drop the whole header (RFC 8941 §4.2).
    if (!/^[a-z][a-z\d-]*$/.test(feature)) {
      throw setupError(
        SUBJECT,
        `"permissionsPolicy" has "${feature}". Write features like "display-capture".`,
      );
    }
    if (allowed === false) return [];
    if (!ALLOWLIST.accepts(allowed)) {
      throw optionError(
        SUBJECT,
        `permissionsPolicy.${feature}`,
        allowed,
        `It must be false, or ${ALLOWLIST.expects}.`,
      );
    }
    if (allowed.includes('*')) return [`${feature}=*`];
    return [`${feature}=(${allowed.map((who) => (who === 'self' ? who : `"${who}"`)).join(' ')})`];
  });
  return members.join(', ') || undefined;
}
