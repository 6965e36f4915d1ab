/// <reference types="node" preserve="true" />
export type { BodyInit, BodyStream } from './body/to-readable.js';
export { chainHandlers } from './chain.js';
export type { Clock } from './clock.js';
export type { Annotations, Connection, Outcome } from './exchange.js';
export type { AddsOf, AnyMiddleware, Handler, Middleware, NeedsOf, Provided, Unmet } from './handler.js';
export type { HeadersInit, HeaderValue, HttpHeaders } from './headers.js';
export { HttpError, type HttpErrorOptions } from './http-error.js';
export { type InjectOptions, type InjectResult, inject } from './inject.js';
export { mapResponse } from './map-response.js';
export { defineMiddleware, withValue } from './middleware.js';
export { checkOrder, type LayerInfo, type OrderMistake } from './order.js';
export type { Reporter } from './report.js';
export type { AddedByOuterLayers, HttpRequest, ReadOptions, RequestChanges } from './request.js';
export type { HttpResponse, ResponseBody, ResponseChanges, Takeover } from './response.js';
export {
  bytes,
  empty,
  html,
  json,
  problem,
  type ResponseOptions,
  redirect,
  stream,
  text,
} from './responses.js';
export type { AbortScope } from './scope.js';
export { type SseEvent, type SseOptions, sse } from './sse.js';
export { type SwitchProtocolsOptions, switchProtocols } from './upgrade/switch.js';
export { when } from './when.js';
