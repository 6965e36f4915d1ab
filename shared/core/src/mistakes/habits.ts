// What works on Express's `req` gives `undefined` here, with no error. It still does, since loggers and error trackers
// probe for these names, but the first use is warned of.
import type { Readable } from 'node:stream';
import type { HttpRequest } from '../request.js';

const CONTEXT_NAMES = ['params', 'user', 'session', 'cookies', 'tx'];
const HEADER_NAMES = [
  'accept',
  'authorization',
  'content-length',
  'content-type',
  'cookie',
  'host',
  'origin',
  'referer',
  'user-agent',
  'x-api-key',
  'x-forwarded-for',
  'x-request-id',
];
const HAS_FIELDS = /^application\/(json|x-www-form-urlencoded)/;

const warned = new Set<string>();

export function warnOfContextNames(prototype: object): void {
  for (const name of CONTEXT_NAMES) {
    warnOnRead(prototype, name, `There is no request.${name}. Its layer puts it in request.context.${name}.`);
  }
}

export function warnOfHeaderNames(prototype: object): void {
  for (const name of HEADER_NAMES) {
    warnOnRead(prototype, name, `Headers are not properties. Write headers.get('${name}').`);
  }
}

/** `request.body.name` cannot be seen, but its trace can: a success or a TypeError, with the stream left alone. */
export function warnIfUnread(request: HttpRequest<unknown>, body: Readable): void {
  if (!HAS_FIELDS.test(request.headers.get('content-type') ?? '')) return;
  request.onFinish(({ status, aborted, error }) => {
    const isSuspect = status < 300 || error instanceof TypeError;
    if (aborted || !isSuspect || body.readableFlowing !== null || body.readableDidRead) return;
    warnOnce(
      'request.body is a stream, and was never read. For its fields, use await request.json(), or request.context.body inside body().',
    );
  });
}

function warnOnRead(prototype: object, name: string, message: string): void {
  Object.defineProperty(prototype, name, {
    get: () => warnOnce(message),
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  process.emitWarning(message, { type: 'PlywareWarning', code: 'PLYWARE_USAGE' });
}
