export { type RequestIdContext, type RequestIdOptions, requestId } from './request-id.js';
