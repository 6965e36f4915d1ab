import {
  assemble,
  type HeadersSetting,
  type IdSetting,
  type Preset,
  type Stack,
  type StackContext,
  type StackOptions,
  type WithId,
} from './assemble.js';

const COMMON: Preset = {
  layers: ['requestId', 'securityHeaders', 'recover', 'bodyLimit'],
  defaults: { timeout: { ms: 30_000, minUploadBytesPerSecond: 500 } },
};

// No timeout, which would fire at every breakpoint.
const DEV: Preset = {
  layers: [...COMMON.layers, 'accessLog', 'prettyJson'],
  defaults: {
    ...COMMON.defaults,
    accessLog: { format: 'dev' },
    // A browser would insist on HTTPS for every other project on localhost too.
    securityHeaders: { strictTransportSecurity: false },
    recover: { exposeTo: ['127.0.0.0/8', '::1'] },
  },
};

const PROD: Preset = {
  layers: [...COMMON.layers, 'accessLog', 'compress', 'timeout'],
  defaults: { ...COMMON.defaults, accessLog: { format: 'combined' } },
};

/**
 * What every service needs: a request id, security headers, error handling and a body limit.
 * @example commonStack({ accessLog: true })
 */
export function commonStack<Id extends IdSetting = WithId, const Headers extends HeadersSetting = true>(
  options: StackOptions<Id, Headers> = {},
): Stack<StackContext<Id, Headers>> {
  return assemble('commonStack', COMMON, options);
}

/**
 * The common stack with a coloured log, indented JSON, and stack traces for callers on this machine.
 * @example devStack({ prettyJson: false })
 */
export function devStack<Id extends IdSetting = WithId, const Headers extends HeadersSetting = true>(
  options: StackOptions<Id, Headers> = {},
): Stack<StackContext<Id, Headers>> {
  return assemble('devStack', DEV, options);
}

/**
 * The common stack with a combined log, compression and a timeout of 30 seconds that spares a moving upload.
 * @example
 * prodStack({ cors: cors({ origins: ['https://app.example'] }), timeout: { ms: 5_000 } })
 */
export function prodStack<Id extends IdSetting = WithId, const Headers extends HeadersSetting = true>(
  options: StackOptions<Id, Headers> = {},
): Stack<StackContext<Id, Headers>> {
  return assemble('prodStack', PROD, options);
}
