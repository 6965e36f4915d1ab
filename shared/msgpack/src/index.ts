export { type ReadMessagePackOptions, readMessagePack, TooDeepError } from './read.js';
export { type WriteMessagePackOptions, writeMessagePack } from './write.js';
