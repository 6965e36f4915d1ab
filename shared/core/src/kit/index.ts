// For authors of middleware. A service needs nothing from here.

export { errorResponse } from '../compose/guard.js';
export { tokensOf } from '../http/fields.js';
export { parseMediaType } from '../http/media-type.js';
export { isRead, isSafeMethod } from '../http/methods.js';
export { callSafely } from '../lifecycle/report.js';
export { untilAborted, withDeadline } from '../lifecycle/waits.js';
export { relayBody } from '../message/body/relay.js';
export { createHeaders } from '../message/headers.js';
export { isResponse } from '../message/response.js';
export { booleanResult, checkOptions, optionError, resultError, setupError } from '../options/check.js';
export { is, type Rule } from '../options/rules.js';
export { systemClock } from '../support/clock.js';
export { isPromise } from '../support/promises.js';
export { describe, escapeControls } from '../support/text.js';
export { warnOnce } from '../support/warnings.js';

// The rest is for Plyware's own packages, and is marked `@internal` where it is declared.

export { offeredProtocols, PROTOCOL, upgradeRequired } from '../adapter/upgrade/offer.js';
export { refuseOrigin, SOCKET_ORIGINS, type SocketOrigins } from '../adapter/upgrade/origin.js';
export { createSwitch } from '../adapter/upgrade/switch.js';
export { pipeBody, SLICE_BYTES, sendsBody, wireHeaders } from '../adapter/wire.js';
export { checkHandler, guard } from '../compose/guard.js';
export type { Forgotten } from '../compose/handler.js';
export { movable, withAdvice } from '../compose/middleware.js';
export {
  type Outline,
  outlineOf,
  type RouteOutline,
  withOutline,
} from '../compose/outline.js';
export { AMBIENT, type AmbientContext, ambientOf, RERUNS } from '../contracts/bridge.js';
export { CODES } from '../contracts/codes.js';
export {
  FRAMES,
  LOGIN,
  ON_TRANSACTION,
  type SharedContext,
  sharedContext,
  VERDICT,
  type Verdict,
} from '../contracts/context.js';
export type { KnownLayer, LayerName, OrderRules } from '../contracts/layers.js';
export { MOUNT, type Mount, pathBelowMount } from '../contracts/mount.js';
export {
  deleteExpiredRows,
  expiryIndex,
  quoteTable,
  TABLE_NAME,
  TX_POOL,
  WITH_COMMIT,
} from '../contracts/sql.js';
export { HOP_BY_HOP, isToken, parseHttpDate, quotedString } from '../http/fields.js';
export { isOwnOrigin, originOf, parseHost, parseOrigin } from '../http/host.js';
export { IDEMPOTENT_METHODS, isRepeatable } from '../http/methods.js';
export {
  MASK,
  percentDecode,
  redactForm,
  redactUrl,
  redactUserinfo,
  type SecretNames,
  secretNames,
} from '../http/secrets.js';
export {
  bodySourceOf,
  createRequest,
  exchangeOf,
  watchBody,
  withReporter,
} from '../lifecycle/create-request.js';
export { Exchange } from '../lifecycle/exchange.js';
export { mayHaveStored, mayRunAgain } from '../lifecycle/point-of-no-return.js';
export { reportToStderr } from '../lifecycle/report.js';
export { abortReason } from '../lifecycle/scope.js';
export { Semaphore } from '../lifecycle/semaphore.js';
export { onSlowUpload, type UploadLimit } from '../lifecycle/slow-upload.js';
export {
  afterVerdict,
  followTries,
  isSuccess,
  type PendingVerdict,
  recordVerdict,
  Savepoints,
  type VerdictListener,
} from '../lifecycle/verdict.js';
export { pause } from '../lifecycle/waits.js';
export { announceTarget, type TargetListener, watchTarget } from '../lifecycle/watch-target.js';
export { decodeCharset } from '../message/body/charset.js';
export { createDecoder, hasFixedBody, refuseCoding } from '../message/body/coding.js';
export { decodeJson, decodeText, parseJson } from '../message/body/decode.js';
export { BodySource, tooLarge } from '../message/body/source.js';
export { slicesOf, toWebStream } from '../message/body/streams.js';
export { changeHeaders, pairsOf, viewHeaders } from '../message/headers.js';
export { exposedError } from '../message/http-error.js';
export { createResponse, declaredLength, isNoStore } from '../message/response.js';
export { saysNo, trimList, withDefaults } from '../options/check.js';
export { holdProcess } from '../support/clock.js';
export { inBackground, inThisContext } from '../support/promises.js';
export { pointerTo, toJsonLine } from '../support/text.js';
