export { type ReadOptions, readMessagePack, TooDeepError } from './read.js';
