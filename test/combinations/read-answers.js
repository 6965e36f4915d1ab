import assert from 'node:assert/strict';

const STATUS_LINE = /^HTTP\/1\.1 ([1-5]\d\d) [ -~]*$/;
const FIELD = /^([\w!#$%&'*+.^`|~-]+): ([\t -~\x80-\xff]*)$/;

/** The server's own answer to a client that ends its side in the middle of a request. */
const CUT_SHORT =
  'HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Type: application/problem+json\r\nContent-Length: 99\r\n\r\n' +
  '{"title":"Bad Request","status":400,"code":"bad_request","detail":"The request is not valid HTTP."}';

/**
 * Reads what an HTTP/1.1 connection has received, as Latin-1, and throws at anything that RFC 9112 forbids.
 * Node's client would forgive too much, and cannot pipeline. The last answer may be incomplete.
 */
export function readAnswers(received, requests) {
  const answers = [];
  let rest = received;
  let isContinued = false;

  while (rest !== '') {
    if (rest === CUT_SHORT) return { answers, isContinued, isRefused: true };
    const request = requests[answers.length];
    assert.ok(request, `More came than was asked for: ${JSON.stringify(rest.slice(0, 200))}`);
    assert.ok(!endsConnection(answers.at(-1)), 'More came after "Connection: close".');
    const end = rest.indexOf('\r\n\r\n');
    if (end === -1) break;
    const { status, headers } = readHead(rest.slice(0, end));
    rest = rest.slice(end + 4);

    if (status === 100) {
      assert.ok(request.expectsContinue && !isContinued, 'A "100 Continue" came unasked, or twice.');
      isContinued = true;
      continue;
    }
    isContinued = false;
    const { body, length, isWhole } = readBody(rest, request.method, status, headers);
    answers.push({ status, headers, body: Buffer.from(body, 'latin1'), isWhole });
    rest = isWhole ? rest.slice(length) : '';
  }
  return { answers, isContinued };
}

export function endsConnection(answer) {
  return (
    answer !== undefined && (answer.status === 101 || /\bclose\b/i.test(answer.headers.connection ?? ''))
  );
}

function readHead(head) {
  const [line, ...fields] = head.split('\r\n');
  assert.match(line, STATUS_LINE);
  const headers = {};
  for (const field of fields) {
    assert.match(field, FIELD);
    const [, name, value] = FIELD.exec(field);
    const key = name.toLowerCase();
    headers[key] = key in headers ? `${headers[key]}, ${value}` : value;
  }
  return { status: Number(STATUS_LINE.exec(line)[1]), headers };
}

function readBody(text, method, status, { 'content-length': declared, 'transfer-encoding': coding }) {
  assert.ok(declared === undefined || coding === undefined, 'An answer is framed in two ways.');
  if (status === 101 || status === 204) assert.equal(declared ?? coding, undefined);
  if (status === 101) return { body: text, length: text.length, isWhole: true };
  if (method === 'HEAD' || status === 204 || status === 304) return { body: '', length: 0, isWhole: true };
  if (declared === undefined) {
    assert.equal(coding, 'chunked', `This ${status} has no framing, so a cut would look like its end.`);
    return readChunks(text);
  }
  assert.match(declared, /^\d+$/);
  const length = Number(declared);
  return { body: text.slice(0, length), length, isWhole: text.length >= length };
}

function readChunks(text) {
  let body = '';
  for (let at = 0; ; ) {
    const lineEnd = text.indexOf('\r\n', at);
    if (lineEnd === -1) return { body, isWhole: false };
    assert.match(text.slice(at, lineEnd), /^[\da-f]+$/i);
    const size = Number.parseInt(text.slice(at, lineEnd), 16);
    at = lineEnd + 2 + size + 2;
    if (at > text.length) return { body, isWhole: false };
    assert.equal(text.slice(at - 2, at), '\r\n');
    body += text.slice(lineEnd + 2, at - 2);
    if (size === 0) return { body, length: at, isWhole: true };
  }
}
