export { type CanonicalHostOptions, canonicalHost } from './canonical-host.js';
export { type CleanPathOptions, cleanPath } from './clean-path.js';
export { type RedirectToHttpsOptions, redirectToHttps } from './https.js';
export type { RedirectOptions } from './layer.js';
export { type TrailingSlashOptions, trailingSlash } from './trailing-slash.js';
