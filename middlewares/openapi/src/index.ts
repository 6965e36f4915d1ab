export type { OpenApiDocument, OpenApiInfo } from './document.js';
export { type OpenApiMiddleware, type OpenApiOptions, openapi } from './openapi.js';
