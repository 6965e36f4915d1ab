export { type CleanPathOptions, cleanPath } from './clean-path.js';
export {
  type CanonicalHostOptions,
  canonicalHost,
  type RedirectToHttpsOptions,
  redirectToHttps,
} from './hosts.js';
export type { RedirectOptions } from './layer.js';
export { type TrailingSlashOptions, trailingSlash } from './trailing-slash.js';
