export { type RequestIdContext, type RequestIdOptions, requestId } from './request-id.js';

export { requestLogger } from './request-logger.js';
