import { checkOptions, is, optionError, withDefaults } from '@plyware/core/kit';
import { SUBJECT } from './policies.js';

const DIRECTIVES = [
  'default-src',
  'base-uri',
  'child-src',
  'connect-src',
  'fenced-frame-src',
  'font-src',
  'form-action',
  'frame-ancestors',
  'frame-src',
  'img-src',
  'manifest-src',
  'media-src',
  'object-src',
  'report-to',
  'report-uri',
  'require-trusted-types-for',
  'sandbox',
  'script-src',
  'script-src-attr',
  'script-src-elem',
  'style-src',
  'style-src-attr',
  'style-src-elem',
  'trusted-types',
  'upgrade-insecure-requests',
  'webrtc',
  'worker-src',
] as const;

export type CspDirective = (typeof DIRECTIVES)[number];
export type NonceDirective = 'script-src' | 'style-src';

/** Each replaces that default directive. `false` removes it, and `true` is for one that takes no value. */
export type CspDirectives = { readonly [Name in CspDirective]?: readonly string[] | boolean };

/** Replaced by each request's nonce. No value can contain it, since none may have a line break. */
export const NONCE_PLACEHOLDER = '\n';

const WITHOUT_VALUE = new Set(['sandbox', 'trusted-types', 'upgrade-insecure-requests']);
const VALUES = is.listOf(is.matching(/^(?!.*[;,])[!-~]+$/, 'one value, with no space, comma or semicolon'));
const NEEDS_QUOTES =
  /^(?:self|none|script|strict-dynamic|report-sample|(?:wasm-)?unsafe-[a-z]+|(?:nonce|sha256|sha384|sha512)-[\w+/=-]+)$/i;
const RULES = Object.fromEntries(
  DIRECTIVES.map((name) => [name, is.anyOf(VALUES, WITHOUT_VALUE.has(name) ? is.boolean : is.oneOf(false))]),
) as Record<CspDirective, typeof VALUES>;

export function defaultDirectives(frameOptions: string | false): CspDirectives {
  return {
    'default-src': ["'self'"],
    'base-uri': ["'self'"],
    'form-action': ["'self'"],
    // Browsers obey this in place of X-Frame-Options, so the two must agree.
    'frame-ancestors': frameOptions !== false && [frameOptions === 'DENY' ? "'none'" : "'self'"],
    'img-src': ["'self'", 'data:'],
    'object-src': ["'none'"],
  };
}

/** The header's value, with NONCE_PLACEHOLDER wherever a nonce belongs. */
export function compilePolicy(
  option: string,
  given: CspDirectives,
  defaults: CspDirectives,
  nonceDirectives: readonly NonceDirective[],
): string | undefined {
  checkOptions(`${SUBJECT} ${option}`, given, RULES);
  const directives: Record<string, readonly string[] | boolean | undefined> = withDefaults(defaults, given);
  for (const [name, values] of Object.entries(directives)) checkQuotes(`${option}.${name}`, values);

  for (const name of nonceDirectives) {
    // A new directive takes the place of default-src, so it starts with what that allowed.
    const inherited = directives[name] || directives['default-src'];
    if (Array.isArray(inherited)) directives[name] = withNonce(inherited);
    const forElements = directives[`${name}-elem`];
    if (Array.isArray(forElements)) directives[`${name}-elem`] = withNonce(forElements);
  }
  const parts = Object.entries(directives).flatMap(([name, values]) => {
    if (!values) return [];
    return values === true ? [name] : [[name, ...values].join(' ')];
  });
  return parts.join('; ') || undefined;
}

function withNonce(sources: readonly string[]): string[] {
  return [...sources.filter((source) => source !== "'none'"), `'nonce-${NONCE_PLACEHOLDER}'`];
}

function checkQuotes(option: string, values: unknown): void {
  const bare = Array.isArray(values) && values.find((value) => NEEDS_QUOTES.test(value));
  if (!bare) return;
  throw optionError(
    SUBJECT,
    option,
    values,
    `Write "'${bare}'": without its quotes, a browser takes it for a host.`,
  );
}
