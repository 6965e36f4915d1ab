export { type AuthOptions, auth, basicAuth } from './auth.js';
export { safeEqual } from './passwords.js';
export type { Identity, Scheme, Verified } from './scheme.js';
export { type ApiKeyOptions, type ApiKeyPairOptions, apiKey } from './schemes/api-key.js';
export { type BasicOptions, basic } from './schemes/basic.js';
export { type BearerOptions, bearer } from './schemes/bearer.js';
export {
  type CertificateUser,
  type ClientCertificateOptions,
  clientCertificate,
} from './schemes/client-certificate.js';
export { type NetworkOptions, network } from './schemes/network.js';

export { requireScopes } from './scopes.js';
export { type PasswordSchema, type StrongPasswordOptions, strongPassword } from './strong-password.js';
