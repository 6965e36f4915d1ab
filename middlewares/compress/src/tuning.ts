// The constants that trade CPU time against output size or memory.

const KiB = 1024;
const MiB = 1024 * KiB;

/** The server's preference, for a client that likes several encodings equally. */
export const DEFAULT_ENCODINGS = ['zstd', 'br', 'gzip', 'deflate'] as const;
export const DEFAULT_LEVELS = { zstd: 3, br: 2, gzip: 3, deflate: 3 } as const;
export const DEFAULT_THRESHOLD_BYTES = 1 * KiB;
export const DEFAULT_MAX_CACHE_BYTES = 16 * MiB;

/** A body up to this length (bytes, or a string's UTF-16 units) is compressed in one call on the event loop. */
export const MAX_INLINE_LENGTH = 32 * KiB;
/** Above these levels even a small body can take milliseconds, so it goes to the thread pool. */
export const MAX_INLINE_LEVELS = { zstd: 9, br: 6, gzip: 9, deflate: 9 } as const;
/** The output buffer's size for each byte of input. Node takes one under 4 KiB from its pool. */
export const OUTPUT_CHUNK_RATIO = 0.5;
export const MIN_OUTPUT_CHUNK_BYTES = 256;
export const MAX_OUTPUT_CHUNK_BYTES = 64 * KiB;

/** How much of a large body is converted to UTF-8 and checksummed in one turn of the event loop. */
export const SLICE_LENGTH = 128 * KiB;
/** How much of each end of a large body is checksummed, to tell that it has not been seen. */
export const SAMPLE_LENGTH = 16 * KiB;
/** Bodies in the thread pool at once. It has four threads, which files and DNS need too. */
export const MAX_RUNNING_JOBS = 2;
/** The total length of the bodies queued for the thread pool. Beyond it, a body is sent uncompressed. */
export const MAX_WAITING_LENGTH = 256 * MiB;

/** The largest brotli window for a body in memory, as a power of two. */
export const MAX_BROTLI_WINDOW_BITS = 22;
/** The brotli and zstd window of a stream, which holds its memory for as long as the client stays. */
export const STREAM_WINDOW_BITS = 17;
export const STREAM_CHUNK_BYTES = 16 * KiB;
/** How much of a stream is buffered while the compressor is busy with the previous chunk. */
export const STREAM_BATCH_BYTES = 64 * KiB;

/** How many checksums of bodies seen once are kept. A power of two; each takes four bytes. */
export const SEEN_SLOTS = 16_384;
/** The largest part of the cache that one body may take. */
export const MAX_CACHE_ENTRY_SHARE = 0.5;
/** What an entry costs besides its bytes. */
export const CACHE_ENTRY_OVERHEAD_BYTES = 512;

/** Accept-Encoding and Content-Type values whose parsed result is memoized, and the longest such value. */
export const MAX_MEMOIZED_VALUES = 256;
export const MAX_MEMOIZED_LENGTH = 256;
