export { type AccessLog, type AccessLogOptions, accessLog, type Logger } from './access-log.js';
export type { AccessLogEntry, AccessLogStartEntry } from './format/entry.js';
export type { LogFormat, LogFormatFunction } from './format/formats.js';
export type { LogToken, LogTokenSource } from './format/tokens.js';
export type { DroppedLines } from './output/drops.js';
export type { LogStream } from './output/writer.js';
