export { type EtagOptions, etag } from './etag.js';
