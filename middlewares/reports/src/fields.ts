import { escapeControls } from '@plyware/core/kit';
import { createRedactor } from '@plyware/redact';

/** An unvalidated object from a client. */
export type Fields = Readonly<Record<string, unknown>>;

const MAX_TEXT_LENGTH = 1024;
const MAX_STACK_LENGTH = 8192;

const redactor = createRedactor();

export function fieldsOf(value: unknown): Fields | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : undefined;
}

/** One line of bounded length, with its secrets masked. */
export function textOf(value: unknown): string | undefined {
  return isText(value) ? oneLine(redactor.text(value)) : undefined;
}

export function urlOf(value: unknown): string | undefined {
  return isText(value) ? oneLine(redactor.url(value)) : undefined;
}

/** Later lines are indented, so that none can pass for a log entry of its own. */
export function stackOf(value: unknown): string | undefined {
  if (!isText(value)) return undefined;
  const lines = redactor.text(value).slice(0, MAX_STACK_LENGTH).split('\n');
  return lines
    .map((line) => escapeControls(line.trim()))
    .join('\n    ')
    .slice(0, MAX_STACK_LENGTH);
}

export function countOf(value: unknown): number | undefined {
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}

function oneLine(text: string): string {
  return escapeControls(text.slice(0, MAX_TEXT_LENGTH)).slice(0, MAX_TEXT_LENGTH);
}
