export type { ErrorDetails } from './details.js';
export type { ErrorFormat, ErrorFormatFunction } from './formats.js';
export {
  type GrpcCodeName,
  type GrpcError,
  type GrpcHandlerOptions,
  grpcCode,
  grpcCodeName,
  grpcHandler,
  toGrpcError,
} from './grpc.js';
export type { ErrorPage, RecoverOptions } from './options.js';
export type { Problem } from './problem.js';
export { recover } from './recover.js';
export type { ErrorEntry, ReportFunction } from './report.js';
export {
  badGateway,
  badRequest,
  conflict,
  forbidden,
  gatewayTimeout,
  gone,
  internalServerError,
  methodNotAllowed,
  notFound,
  notImplemented,
  preconditionFailed,
  type Shortcut,
  serviceUnavailable,
  tooManyRequests,
  unauthorized,
  unprocessableContent,
} from './shortcuts.js';
export { type FieldError, type ValidationErrorOptions, validationError } from './validation.js';
