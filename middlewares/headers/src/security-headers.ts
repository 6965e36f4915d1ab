import { randomBytes } from 'node:crypto';
import {
  defineMiddleware,
  type HttpHeaders,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import { checkOptions, createHeaders, is, type KnownLayer, optionError, type Rule } from '@plyware/core/kit';
import {
  type CspDirectives,
  compilePolicy,
  defaultDirectives,
  NONCE_PLACEHOLDER,
  type NonceDirective,
} from './csp.js';
import {
  type HstsOptions,
  type PermissionsPolicy,
  permissionsPolicy,
  REFERRER_POLICIES,
  type ReferrerPolicy,
  SUBJECT,
  strictTransportSecurity,
} from './policies.js';

type NonceOption = boolean | readonly NonceDirective[];

/** `false` turns a header off. */
export interface SecurityHeadersOptions<Nonce extends NonceOption = NonceOption> {
  /** Changes to the default policy, which allows only this origin and nothing inline. Default: no changes. */
  contentSecurityPolicy?: CspDirectives | false;
  /** The same for a second policy, whose violations are reported and not blocked. Default: false. */
  contentSecurityPolicyReportOnly?: CspDirectives | false;
  /** Puts a new `context.cspNonce` in these directives for each request; true means both. Default: false. */
  nonce?: Nonce;
  /** Sent only over HTTPS. Default: a year, for this host alone. */
  strictTransportSecurity?: HstsOptions | false;
  /** X-Frame-Options, which the default frame-ancestors follows. Default: "SAMEORIGIN". */
  frameOptions?: 'DENY' | 'SAMEORIGIN' | false;
  /** X-Content-Type-Options. Default: "nosniff". */
  contentTypeOptions?: 'nosniff' | false;
  /** Default: "strict-origin-when-cross-origin". */
  referrerPolicy?: ReferrerPolicy | false;
  /** Default: "same-origin". */
  crossOriginOpenerPolicy?: (typeof OPENER_POLICIES)[number] | false;
  /** Default: "same-origin". */
  crossOriginResourcePolicy?: 'same-origin' | 'same-site' | 'cross-origin' | false;
  /** Default: false. */
  crossOriginEmbedderPolicy?: 'require-corp' | 'credentialless' | 'unsafe-none' | false;
  /** Changes to the default, which gives nobody the camera, microphone or location. Default: no changes. */
  permissionsPolicy?: PermissionsPolicy | false;
}

export interface NonceContext {
  /** For the `nonce` attribute of inline scripts and styles. */
  cspNonce: string;
}

/** What the layer adds for a value of its `nonce` option. */
export type SecurityHeadersContext<Nonce> = [Nonce] extends [false | undefined]
  ? object
  : [Nonce] extends [true | readonly unknown[]]
    ? NonceContext
    : Partial<NonceContext>;

type HeaderValues = Record<string, string | undefined>;

const OPENER_POLICIES = [
  'same-origin',
  'same-origin-allow-popups',
  'noopener-allow-popups',
  'unsafe-none',
] as const;
const NONCE_DIRECTIVES: readonly NonceDirective[] = ['script-src', 'style-src'];
const LAYER: KnownLayer = {
  name: 'securityHeaders',
  inside: { realIp: 'HSTS is never sent behind a proxy that ends TLS' },
};

const orFalse = (rule: Rule): Rule => is.anyOf(rule, is.oneOf(false));

/**
 * Sets the headers that tell a browser what a page may do. One that a response has already is left alone.
 * @example
 * securityHeaders({ nonce: true, frameOptions: 'DENY' })
 */
export function securityHeaders<const Nonce extends NonceOption = false>(
  options: SecurityHeadersOptions<Nonce> = {},
): Middleware<SecurityHeadersContext<Nonce>> {
  checkOptions(SUBJECT, options, {
    contentSecurityPolicy: orFalse({
      ...is.object,
      expects: `directives, such as { 'img-src': ["'self'"] }`,
    }),
    contentSecurityPolicyReportOnly: orFalse({
      ...is.object,
      expects: 'directives, or {} for the default ones',
    }),
    nonce: is.anyOf(is.boolean, is.listOf(is.oneOf(...NONCE_DIRECTIVES))),
    strictTransportSecurity: orFalse(is.object),
    frameOptions: is.oneOf('DENY', 'SAMEORIGIN', false),
    contentTypeOptions: is.oneOf('nosniff', false),
    referrerPolicy: is.oneOf(...REFERRER_POLICIES, false),
    crossOriginOpenerPolicy: is.oneOf(...OPENER_POLICIES, false),
    crossOriginResourcePolicy: is.oneOf('same-origin', 'same-site', 'cross-origin', false),
    crossOriginEmbedderPolicy: is.oneOf('require-corp', 'credentialless', 'unsafe-none', false),
    permissionsPolicy: orFalse(is.object),
  });
  const { nonce = false, strictTransportSecurity: hsts = {} }: SecurityHeadersOptions = options;
  const all = Object.entries(
    valuesFor(options, nonce === true ? NONCE_DIRECTIVES : [...new Set(nonce || [])]),
  );
  const templates = all.filter(([, value]) => value?.includes(NONCE_PLACEHOLDER));
  if (nonce && templates.length === 0) {
    throw optionError(SUBJECT, 'nonce', nonce, 'No policy limits scripts or styles, so leave it out.');
  }

  const constant = Object.fromEntries(all.filter((entry) => !templates.includes(entry)));
  const byProtocol = {
    http: createHeaders(constant),
    // RFC 6797 §7.2 forbids the header on a plain connection.
    https: createHeaders({
      ...constant,
      'strict-transport-security': hsts ? strictTransportSecurity(hsts) : undefined,
    }),
  };
  const names = new Set(all.map(([name]) => name)).add('strict-transport-security');

  function addMissing(response: HttpResponse, headers: HttpHeaders): HttpResponse {
    const { flat } = response.headers;
    const hasOwn = flat.some((name, at) => at % 2 === 0 && names.has(name));
    return response.with({
      headers: hasOwn ? [...headers].filter(([name]) => !response.headers.has(name)) : headers,
    });
  }

  function withPolicies(response: HttpResponse, cspNonce: string): HttpResponse {
    // A 304 updates the headers of the stored page, whose markup still has the old nonce (RFC 9111 §3.2).
    if (response.status === 304) return response;
    const policies = templates.map(([name, value]) => [name, value?.replaceAll(NONCE_PLACEHOLDER, cspNonce)]);
    return addMissing(response, createHeaders(Object.fromEntries(policies)));
  }

  const layer = defineMiddleware(
    LAYER,
    (next) =>
      function securityHeaders(request) {
        const headers = byProtocol[request.protocol];
        if (!nonce) return mapResponse(next(request), (response) => addMissing(response, headers));
        const cspNonce = randomBytes(18).toString('base64');
        return mapResponse(next(request.provide({ cspNonce })), (response) =>
          withPolicies(addMissing(response, headers), cspNonce),
        );
      },
  );
  return layer as Middleware<SecurityHeadersContext<Nonce>>;
}

function valuesFor(
  options: SecurityHeadersOptions,
  nonceDirectives: readonly NonceDirective[],
): HeaderValues {
  const {
    contentSecurityPolicy: enforced = {},
    contentSecurityPolicyReportOnly: reported = false,
    frameOptions = 'SAMEORIGIN',
    contentTypeOptions = 'nosniff',
    // Under "no-referrer" a page's own forms are sent with "Origin: null", which defences against CSRF refuse.
    referrerPolicy = 'strict-origin-when-cross-origin',
    crossOriginOpenerPolicy = 'same-origin',
    crossOriginResourcePolicy = 'same-origin',
    crossOriginEmbedderPolicy = false,
    permissionsPolicy: permissions = {},
  } = options;
  const defaults = defaultDirectives(frameOptions);
  const values = {
    'content-security-policy':
      enforced && compilePolicy('contentSecurityPolicy', enforced, defaults, nonceDirectives),
    'content-security-policy-report-only':
      reported && compilePolicy('contentSecurityPolicyReportOnly', reported, defaults, nonceDirectives),
    'x-frame-options': frameOptions,
    'x-content-type-options': contentTypeOptions,
    'referrer-policy': referrerPolicy,
    'cross-origin-opener-policy': crossOriginOpenerPolicy,
    'cross-origin-resource-policy': crossOriginResourcePolicy,
    'cross-origin-embedder-policy': crossOriginEmbedderPolicy,
    'permissions-policy': permissions && permissionsPolicy(permissions),
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value || undefined]));
}
