export { type CompressOptions, compress, type GzipOptions, gzip } from './compress.js';
export type { CustomEncoding, Encoding } from './encoders/codecs.js';
export { isCompressible } from './http/negotiate.js';
