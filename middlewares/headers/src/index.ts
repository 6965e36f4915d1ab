export { type CacheForeverOptions, cacheForever, noCache } from './caching.js';
export type { CspDirective, CspDirectives, NonceDirective } from './csp.js';
export type { HstsOptions, PermissionsPolicy, ReferrerPolicy } from './policies.js';
export {
  type NonceContext,
  type SecurityHeadersContext,
  type SecurityHeadersOptions,
  securityHeaders,
} from './security-headers.js';
export { type PoweredByOptions, poweredBy, setHeaders } from './set-headers.js';
