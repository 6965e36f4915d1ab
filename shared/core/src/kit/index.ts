// For those who write packages and adapters. A service needs nothing from here.

export { announceTarget, type TargetListener, watchTarget } from '../announce-target.js';
export { decodeCharset } from '../body/charset.js';
export { decodeText, parseJson, refuseCoding } from '../body/decode.js';
export { relayBody } from '../body/relay.js';
export { slicesOf } from '../body/slices.js';
export { BodySource, tooLarge } from '../body/source.js';
export { holdProcess, systemClock } from '../clock.js';
export { bodySourceOf, createRequest, exchangeOf, type RequestParts, watchBody } from '../create-request.js';
export { describe } from '../describe.js';
export { Exchange } from '../exchange.js';
export { checkHandler, errorResponse, guard } from '../guard.js';
export { changeHeaders, createHeaders, pairsOf, viewHeaders } from '../headers.js';
export { exposedError } from '../http-error.js';
export { type MediaType, parseMediaType } from '../media-type.js';
export { IDEMPOTENT_METHODS } from '../methods.js';
export { movable } from '../middleware.js';
export { checkOptions, optionError, resultError, setupError } from '../options/check.js';
export { booleanResult, truthyResult } from '../options/results.js';
export { is, type Rule } from '../options/rules.js';
export { callSafely, escapeControls, isPromise, reportToStderr } from '../report.js';
export { createResponse, declaredLength, isResponse } from '../response.js';
export { abortReason, untilAborted } from '../scope.js';
export { offeredProtocols, PROTOCOL, upgradeRequired } from '../upgrade/offer.js';
export { refuseOrigin, SOCKET_ORIGINS, type SocketOrigins } from '../upgrade/origin.js';
export { createSwitch, type Handshake } from '../upgrade/switch.js';
export { notBytes, pipeBody, SLICE_BYTES, sendsBody, wireHeaders } from '../wire.js';
