import { STATUS_CODES } from 'node:http';
import { parseHost } from '@plyware/core/kit';
import type { ExchangeRecord, RecordedBody, RecordedMessage } from './record.js';

/** An HTTP Archive, version 1.2. Write it out with `JSON.stringify`. */
export interface Har {
  log: { version: '1.2'; creator: { name: string; version: string }; entries: HarEntry[] };
}

interface HarEntry {
  startedDateTime: string;
  time: number;
  request: HarMessage & { method: string; url: string; queryString: Pair[]; postData?: HarBody };
  response: HarMessage & {
    status: number;
    statusText: string;
    content: Partial<HarBody> & { size: number; mimeType: string };
    redirectURL: string;
  };
  cache: object;
  timings: { send: number; wait: number; receive: number };
  comment?: string;
}

interface HarMessage {
  httpVersion: string;
  headers: Pair[];
  cookies: never[];
  headersSize: number;
  bodySize: number;
}

interface HarBody {
  mimeType: string;
  text: string;
  encoding?: 'base64';
  /** HAR has no `encoding` for a request's body, and asks that added fields start with "_". */
  _encoding?: 'base64';
  comment?: string;
}

interface Pair {
  name: string;
  value: string;
}

const UNKNOWN = -1;
/** The version of this export's layout, not of the package. */
const CREATOR = { name: 'plyware', version: '1' };

/** Records as an HTTP Archive, oldest first, which browsers' developer tools can import. */
export function toHar(records: Iterable<ExchangeRecord>): Har {
  const entries = [...records].sort((a, b) => a.startTime - b.startTime).map(toEntry);
  return { log: { version: '1.2', creator: { ...CREATOR }, entries } };
}

function toEntry(record: ExchangeRecord): HarEntry {
  const { totalMs, headMs = totalMs } = record;
  const comment = [record.aborted && 'aborted', record.error].filter(Boolean).join(': ');
  return {
    startedDateTime: new Date(record.startTime).toISOString(),
    time: totalMs,
    request: toRequest(record),
    response: toResponse(record),
    cache: {},
    timings: { send: 0, wait: headMs, receive: totalMs - headMs },
    ...(comment && { comment }),
  };
}

function toRequest(record: ExchangeRecord): HarEntry['request'] {
  const { body } = record.request;
  const url = absoluteUrl(record);
  const query = url.includes('?') ? url.slice(url.indexOf('?')) : '';
  return {
    method: record.method,
    url,
    ...toMessage(record, record.request, body?.bytes ?? UNKNOWN),
    queryString: toPairs(new URLSearchParams(query)),
    ...(body && { postData: toBody(body, '_encoding') }),
  };
}

function toResponse(record: ExchangeRecord): HarEntry['response'] {
  const { headers, body } = record.response;
  // Browsers write 0 for a request that got no answer.
  const status = record.headMs === undefined ? 0 : record.status;
  const isDecompressed = body?.truncated === false && headers?.['content-encoding'] !== undefined;
  return {
    status,
    statusText: STATUS_CODES[status] ?? '',
    ...toMessage(record, record.response, record.bytes),
    content: {
      size: isDecompressed ? Buffer.byteLength(body.content, body.encoding) : (body?.bytes ?? record.bytes),
      mimeType: headers?.['content-type'] ?? '',
      ...(body && toBody(body, 'encoding')),
    },
    redirectURL: headers?.location ?? '',
  };
}

function toMessage(
  { httpVersion }: ExchangeRecord,
  { headers = {} }: RecordedMessage,
  bodySize: number,
): HarMessage {
  return {
    httpVersion: `HTTP/${httpVersion}`,
    headers: toPairs(Object.entries(headers)),
    cookies: [],
    headersSize: UNKNOWN,
    bodySize,
  };
}

function toBody(
  { type, content, encoding, truncated }: RecordedBody,
  field: 'encoding' | '_encoding',
): HarBody {
  return {
    mimeType: type,
    text: content,
    ...(encoding === 'base64' && { [field]: encoding }),
    ...(truncated && { comment: 'truncated' }),
  };
}

/** HAR wants a whole URL, with no fragment. */
function absoluteUrl({ url, protocol, host }: ExchangeRecord): string {
  const [target = ''] = url.split('#');
  if (/^[a-z][a-z0-9+.-]*:\/\//i.test(target)) return target;
  const origin = `${protocol}://${host}`;
  // The client chooses the host, and one bad URL makes a viewer refuse the whole file.
  const isValid = parseHost(host) && URL.canParse(origin);
  return `${isValid ? origin : `${protocol}://unknown.invalid`}${target.startsWith('/') ? '' : '/'}${target}`;
}

function toPairs(entries: Iterable<[string, string]>): Pair[] {
  return Array.from(entries, ([name, value]) => ({ name, value }));
}
