export { type AccessLog, type AccessLogOptions, accessLog, type Logger } from './access-log.js';
export type { DroppedLines } from './drops.js';
export type { AccessLogEntry } from './entry.js';
export type { LogFormat, LogFormatFunction } from './formats.js';
export type { LogStream } from './writer.js';
