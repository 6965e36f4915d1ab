import { types } from 'node:util';
import type { HttpRequest } from '@plyware/core';
import type { Redactor } from '@plyware/redact';
import { maskerFor } from './credentials.js';

/** A thrown value with its credentials masked, made only of what JSON can hold. */
export interface ErrorDetails {
  readonly name: string;
  readonly message: string;
  /** The frames, each starting with "at". */
  readonly stack: readonly string[];
  /** The error's own data, such as `code`. */
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly cause?: ErrorDetails;
  /** The parts of an AggregateError. */
  readonly errors?: readonly ErrorDetails[];
}

const MAX_ERRORS = 16;
const MAX_TEXT_LENGTH = 8192;
const SHOWN_APART = new Set(['name', 'message', 'stack', 'cause']);
const UNREADABLE: ErrorDetails = { name: 'Error', message: '[unreadable]', stack: [] };

export function detailsOf(thrown: unknown, request: HttpRequest, redactor: Redactor): ErrorDetails {
  const mask = maskerFor(request, redactor);
  const clean = (text: unknown): string => redactor.text(mask(String(text)).slice(0, MAX_TEXT_LENGTH));
  const cleanData = (data: object): Record<string, unknown> =>
    JSON.parse(
      JSON.stringify(redactor.fields(data), (_, value) => (typeof value === 'string' ? mask(value) : value)),
    );
  const seen = new Set<unknown>();

  function inner(error: unknown): ErrorDetails | undefined {
    return error === undefined || seen.has(error) || seen.size >= MAX_ERRORS ? undefined : visit(error);
  }

  function visit(error: unknown): ErrorDetails {
    seen.add(error);
    try {
      if (error instanceof Error || types.isNativeError(error)) return ofError(error);
      const message = typeof error === 'object' ? JSON.stringify(cleanData({ error }).error) : error;
      return { name: `Thrown ${typeof error}`, message: clean(message), stack: [] };
    } catch {
      return UNREADABLE;
    }
  }

  function ofError(error: Error): ErrorDetails {
    const parts = error instanceof AggregateError ? error.errors : undefined;
    const data = Object.entries(error).filter(([name, value]) => !SHOWN_APART.has(name) && isData(value));
    const cause = inner(error.cause);
    return {
      // A subclass that sets no name of its own is still called "Error".
      name: clean(error.name === 'Error' ? error.constructor.name || 'Error' : error.name),
      message: clean(error.message),
      stack: framesOf(error).map(clean),
      ...(data.length > 0 && { fields: cleanData(Object.fromEntries(data)) }),
      ...(cause && { cause }),
      ...(parts && { errors: parts.flatMap((part) => inner(part) ?? []) }),
    };
  }

  return visit(thrown);
}

/** The trace as people read it, with each cause under its error. */
export function linesOf(details: ErrorDetails, label = ''): string[] {
  const { name, message, stack, fields, cause, errors = [] } = details;
  return [
    ...`${label}${name}: ${message}`.split('\n'),
    ...stack.map((frame) => `  ${frame}`),
    ...(fields ? [`  ${JSON.stringify(fields)}`] : []),
    ...errors.flatMap((part, at) => linesOf(part, `[${at}] `)).map((line) => `  ${line}`),
    ...(cause ? linesOf(cause, 'Caused by ') : []),
  ];
}

/** The message is cut off first, since it may quote a client's text that looks like a frame. */
function framesOf({ stack, message }: Error): string[] {
  const text = String(stack ?? '');
  const at = message ? text.indexOf(message) : -1;
  const lines = text.slice(at < 0 ? 0 : at + message.length).split('\n');
  return lines.map((line) => line.trim()).filter((line) => line.startsWith('at '));
}

/** HTTP and database clients hang whole sockets and pools on their errors, with passwords under any name. */
function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined;
  const prototype = Object.getPrototypeOf(value);
  return (
    Array.isArray(value) || value instanceof Date || prototype === Object.prototype || prototype === null
  );
}
