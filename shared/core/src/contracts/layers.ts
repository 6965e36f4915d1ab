import type { ApiDescriber } from './description.js';

/** The names of Plyware's own layers, for order rules. */
export const LAYER_NAMES = [
  'accessLog',
  'acme',
  'auth',
  'basicAuth',
  'basicCredentials',
  'body',
  'bodyLimit',
  'cacheForever',
  'canonicalHost',
  'circuitBreaker',
  'cleanPath',
  'compress',
  'cookies',
  'cors',
  'csrf',
  'decompress',
  'envelope',
  'etag',
  'fromConnect',
  'headers',
  'health',
  'idempotency',
  'input',
  'jsonp',
  'loadShed',
  'maintenance',
  'multipart',
  'negotiate',
  'noCache',
  'oauth2',
  'omitEmpty',
  'openapi',
  'params',
  'poweredBy',
  'prettyJson',
  'query',
  'rateLimit',
  'realIp',
  'recorder',
  'recover',
  'redirectToHttps',
  'requestId',
  'requestLogger',
  'requireContentType',
  'requireScopes',
  'retry',
  'returns',
  'robotsTxt',
  'securityHeaders',
  'serveStatic',
  'session',
  'setHeaders',
  'status',
  'timeout',
  'timer',
  'tracing',
  'trailingSlash',
  'transaction',
  'uploads',
  'views',
  'withValue',
] as const;

/** @internal */
export type LayerName = (typeof LAYER_NAMES)[number];

/** A layer's name and its place in a stack. Each entry maps another layer's name to what goes wrong otherwise. */
export interface LayerInfo {
  /** By convention the name of the function that makes the layer. */
  readonly name: string;
  /** A second name that rules may use, as "basicAuth" is for one kind of "auth". */
  readonly alias?: string;
  /** Layers that must come after this one. */
  readonly outside?: Readonly<Record<string, string>>;
  /** Layers that must come before this one. */
  readonly inside?: Readonly<Record<string, string>>;
  /** What the layer adds to each operation inside it, in the document of `@plyware/openapi`. */
  readonly openapi?: ApiDescriber;
}

/**
 * Maps Plyware's layers to what goes wrong if they stand on the wrong side. A misspelt name does not compile.
 * @internal
 */
export type OrderRules = { readonly [Name in LayerName]?: string };

/** @internal The `LayerInfo` of one of Plyware's own layers. */
export interface KnownLayer extends LayerInfo {
  readonly name: LayerName;
  readonly alias?: LayerName;
  readonly outside?: OrderRules;
  readonly inside?: OrderRules;
}
