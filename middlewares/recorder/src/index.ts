export { formatRecord } from './format.js';
export { type Har, toHar } from './har.js';
export type { ExchangeRecord, RecordedBody, RecordedMessage } from './record.js';
export { type RecorderOptions, recorder } from './recorder.js';
