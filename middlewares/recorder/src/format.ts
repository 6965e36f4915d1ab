import { STATUS_CODES } from 'node:http';
import { escapeControls } from '@plyware/core/kit';
import type { ExchangeRecord, RecordedBody, RecordedMessage } from './record.js';

/** A record as HTTP traffic for people to read. Lines start with ">" for the request and "<" for the response. */
export function formatRecord(record: ExchangeRecord): string {
  const { method, url, httpVersion, status } = record;
  const requestPart = [`${method} ${url} HTTP/${httpVersion}`, ...linesOf(record.request)];
  const statusLine = `HTTP/${httpVersion} ${status} ${STATUS_CODES[status] ?? ''}`.trimEnd();
  const responsePart = record.headMs === undefined ? [] : [statusLine, ...linesOf(record.response)];
  const start = `${new Date(record.startTime).toISOString()} ${record.ip}`.trimEnd();
  const notes = [ending(record), ...(record.error === undefined ? [] : [record.error])];

  // Every line is marked and escaped, so a body cannot pass for another record or steer a terminal.
  const mark = (sign: string, lines: string[]): string[] =>
    lines.map((line) => (line ? `${sign} ${line.replace(/[^\t]+/g, escapeControls)}` : sign));
  return [
    ...mark('*', [start]),
    ...mark('>', requestPart),
    ...mark('<', responsePart),
    ...mark('*', notes),
  ].join('\n');
}

function linesOf({ headers = {}, body }: RecordedMessage): string[] {
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return body ? [...head, '', ...bodyLines(body)] : head;
}

function bodyLines({ content, encoding, bytes, truncated }: RecordedBody): string[] {
  if (encoding === 'base64') return [`[${bytes} bytes of binary data]`];
  const lines = content ? content.replace(/\r?\n$/, '').split(/\r?\n/) : [];
  return truncated ? [...lines, `[truncated; ${bytes} bytes went by]`] : lines;
}

function ending({ bytes, totalMs, aborted, headMs }: ExchangeRecord): string {
  const time = `${totalMs.toFixed(1)} ms`;
  if (headMs === undefined) return `aborted after ${time}, before any answer`;
  return aborted ? `aborted after ${bytes} bytes and ${time}` : `${bytes} bytes in ${time}`;
}
