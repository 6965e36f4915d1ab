import assert from 'node:assert/strict';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { ACTIONS } from './actions.js';
import { BODIES } from './messages.js';

const DECODERS = { gzip: gunzipSync, deflate: inflateSync, br: brotliDecompressSync };

/** The client takes no body for a GET, and undici sends none over HTTP/2. */
const SENDS_NO_GET_BODY = ['client', 'proxyOverHttp2'];

/** What the failing actions are reported as. Any other report is a fault that a 500 would hide. */
const EXPECTED_REPORT =
  /Planted|A streamed body (was closed|declared)|Premature close|The response stalled|upstream server broke/;

/** Checks what holds for every request. `result` is `{ request, answer, hasLeft, mayBeReset, isRefused, isBehindAnother }`. */
export function checkRequest(result, world) {
  const { request, answer, hasLeft, mayBeReset, isRefused, isBehindAnother } = result;
  const watches = world.watches.filter(({ id }) => id === request.id);
  for (const { outcomes } of watches) assert.equal(outcomes.length, 1, 'onFinish must fire once.');
  const arrivals = watches.filter(({ isOutermost }) => isOutermost);
  assert.ok(arrivals.length <= 1, 'The stack ran twice.');
  const outcome = arrivals[0]?.outcomes[0];

  assert.ok(hasLeft || !isRefused, 'A whole request was refused as cut short.');
  if (answer) assert.equal(outcome?.status, answer.status, 'onFinish must tell the status that was sent.');
  // To close with input unread is a reset, which takes with it what the client had not yet read.
  const isLostInReset = mayBeReset && outcome?.aborted === false;
  if (answer?.isWhole) checkContent(result, world);
  else if (!hasLeft && !isBehindAnother && !isLostInReset)
    assert.ok(outcome?.aborted && outcome.error, 'Cut for no reason.');
  checkCommit(result, world.database);
}

export function checkReports({ reports, expectedReports }) {
  const patterns = [EXPECTED_REPORT, ...expectedReports];
  const isExpected = (error) =>
    error !== undefined &&
    (patterns.some((pattern) => pattern.test(error.message)) || isExpected(error.cause));
  for (const error of reports) if (!isExpected(error)) throw error;
}

function checkContent({ request, answer }, { handler }) {
  const { status, headers } = answer;
  if (request.method === 'HEAD' || status === 101 || status === 204 || status === 304) return;
  const content = contentOf(answer);
  const madeFor = headers['x-made-for'];
  if (status !== 200 || madeFor === undefined || headers['idempotent-replayed']) return;

  assert.equal(Number(madeFor), request.id, "It got another request's answer.");
  const action = ACTIONS[request.action];
  assert.ok(!action.breaks, 'A broken stream passed for whole.');
  if (action.content) assert.ok(content.equals(action.content), 'The body was changed.');
  const losesBody = request.method === 'GET' && SENDS_NO_GET_BODY.includes(handler);
  if (action.echoes && !losesBody) {
    const { bytes = Buffer.alloc(0), decoded = bytes } = BODIES[request.body] ?? {};
    assert.ok(content.equals(bytes) || content.equals(decoded), 'The upload was changed.');
  }
}

function checkCommit({ request: { id }, answer, isRefused }, { attempted, stored }) {
  assert.ok(!(isRefused && stored.includes(id)), "Node's 400 was sent, and the work was stored.");
  if (!answer || !attempted.has(id)) return;
  if (answer.status < 400) {
    assert.ok(stored.includes(id), `A ${answer.status} was sent, and nothing was stored.`);
  } else if (stored.includes(id)) {
    const isUnknown =
      answer.status === 500 && (!answer.isWhole || contentOf(answer).includes('commit_unknown'));
    assert.ok(isUnknown, `A ${answer.status} was sent, and the work was stored.`);
  }
}

function contentOf({ status, headers, body }) {
  const coding = headers['content-encoding'];
  return coding === undefined || status === 206 ? body : DECODERS[coding](body);
}
