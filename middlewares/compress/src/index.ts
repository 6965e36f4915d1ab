export type { Encoding } from './codecs.js';
export { type CompressOptions, compress, type GzipOptions, gzip } from './compress.js';
export { isCompressible } from './types.js';
