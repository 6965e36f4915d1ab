export { type ReadOptions, readMessagePack, TooDeepError } from './read.js';
export { type WriteOptions, writeMessagePack } from './write.js';
