export { type CsrfOptions, csrf } from './csrf.js';
