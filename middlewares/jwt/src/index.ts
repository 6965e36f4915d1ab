export type { JwtAlgorithm } from './algorithms.js';
export { type JwtClaims, type JwtVerify, jwt } from './jwt.js';
export type { JwtKey, JwtOptions } from './options.js';
