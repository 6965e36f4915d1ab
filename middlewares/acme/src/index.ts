export { type Acme, type AcmeOptions, acme } from './acme.js';
