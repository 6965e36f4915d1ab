// For those who write packages and adapters. A service needs nothing from here.
export { decodeCharset } from '../body/charset.js';
export { decodeText, parseJson, refuseCoding } from '../body/decode.js';
export { relayBody } from '../body/relay.js';
export { BodySource, tooLarge } from '../body/source.js';
export { holdProcess, systemClock } from '../clock.js';
export { bodySourceOf, createRequest, exchangeOf, type RequestParts, watchBody } from '../create-request.js';
export { describe } from '../describe.js';
export { Exchange } from '../exchange.js';
export { checkHandler, errorResponse, guard } from '../guard.js';
export { createHeaders, pairsOf, viewHeaders } from '../headers.js';
export { exposedError } from '../http-error.js';
export { type MediaType, parseMediaType } from '../media-type.js';
export { checkOptions, optionError, resultError, setupError } from '../options/check.js';
export { is, type Rule } from '../options/rules.js';
export { callSafely, escapeControls, isPromise, reportToStderr } from '../report.js';
export { createResponse, declaredLength, isResponse } from '../response.js';
export { abortReason } from '../scope.js';
export { pipeBody, SLICE_BYTES, sendsBody, wireHeaders } from '../wire.js';
