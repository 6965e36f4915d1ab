/// <reference types="node" preserve="true" />

export { type InjectOptions, type InjectResult, inject } from './adapter/inject.js';
export { type SwitchProtocolsOptions, switchProtocols } from './adapter/upgrade/switch.js';
export { chainHandlers } from './compose/chain.js';
export type {
  AddsOf,
  AnyMiddleware,
  Handler,
  Middleware,
  NeedsOf,
  Provided,
  Unmet,
} from './compose/handler.js';
export { defineMiddleware, withValue } from './compose/middleware.js';
export { checkOrder, type OrderMistake } from './compose/order.js';
export { when } from './compose/when.js';
export type { Annotations } from './contracts/context.js';
export type {
  ApiDescriber,
  ApiDescription,
  ApiHeaders,
  ApiParameter,
  ApiResponse,
  ApiSchema,
} from './contracts/description.js';
export type { LayerInfo } from './contracts/layers.js';
export type { Reporter } from './lifecycle/report.js';
export type { BodyInit, BodyStream } from './message/body/streams.js';
export type { HeadersInit, HeaderValue, HttpHeaders } from './message/headers.js';
export { HttpError, type HttpErrorOptions } from './message/http-error.js';
export type {
  AbortScope,
  AddedByOuterLayers,
  Connection,
  HttpRequest,
  Outcome,
  ReadOptions,
  RequestChanges,
} from './message/request.js';
export type { HttpResponse, ResponseBody, ResponseChanges, Takeover } from './message/response.js';
export {
  bytes,
  empty,
  html,
  type JsonOptions,
  json,
  problem,
  type ResponseOptions,
  redirect,
  stream,
  text,
} from './message/responses.js';
export { type SseEvent, type SseOptions, sse } from './message/sse.js';
export type { Clock } from './support/clock.js';

export { type FakeClock, fakeClock } from './support/fake-clock.js';
export { mapResponse } from './support/promises.js';
