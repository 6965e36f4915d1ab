// Every figure that trades time against memory or against lost lines.

/** A batch goes out when the event loop's turn ends, or as soon as it has this many characters. */
export const BATCH_LENGTH = 64 * 1024;
export const DEFAULT_MAX_BUFFER_BYTES = 8 * 1024 * 1024;
/** The least time between two reports of dropped lines. */
export const DROP_REPORT_INTERVAL_MS = 10_000;

/** How long an exiting process waits for the reader of a full pipe, and how often it tries again. */
export const EXIT_WAIT_MS = 5_000;
export const EXIT_RETRY_MS = 2;
/** The time that an exiting process gives the thread pool to finish a file's open or write. */
export const EXIT_SETTLE_MS = 50;
