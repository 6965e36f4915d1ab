import type { HttpRequest, HttpResponse } from '@plyware/core';
import { CODES } from '@plyware/core/kit';
import { grpcCodeName } from './grpc.js';
import { PROBLEM_TYPE, type Problem } from './problem.js';
import { fieldsIn, type ListedField } from './validation.js';

/** Gives a value to send as JSON, or a response. The error's status stays unless the response has one of 300 or more. */
export type ErrorFormatFunction = (
  problem: Problem,
  request: HttpRequest,
) => object | HttpResponse | Promise<object | HttpResponse>;

export type ErrorFormat = 'problem' | 'google' | 'jsonapi' | 'message' | ErrorFormatFunction;

export interface Rendering {
  readonly type: string;
  render(problem: Problem): string;
}

const JSON_TYPE = 'application/json; charset=utf-8';

export const FORMATS: Readonly<Record<Extract<ErrorFormat, string>, Rendering>> = {
  problem: asJson(PROBLEM_TYPE, (problem) => problem),
  google: asJson(JSON_TYPE, toGoogle),
  jsonapi: asJson('application/vnd.api+json', toJsonApi),
  message: asJson(JSON_TYPE, toMessage),
};

function asJson(type: string, shape: (problem: Problem) => object): Rendering {
  return { type, render: (problem) => JSON.stringify(shape(problem)) };
}

/** The details are the messages of google/rpc/error_details.proto, in their JSON form. */
function toGoogle({ title, status, code, detail, requestId, stack, ...extensions }: Problem): object {
  const [fields, others] = splitFields(extensions);
  const fieldViolations = fields.map((field) => ({ field: fieldPath(field), description: field.detail }));
  const metadata = Object.entries(others).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  const details = [
    fields.length > 0 && typed('BadRequest', { fieldViolations }),
    metadata.length > 0 &&
      typed('ErrorInfo', { reason: code.toUpperCase(), metadata: Object.fromEntries(metadata) }),
    stack && typed('DebugInfo', { stackEntries: stack }),
  ].filter(Boolean);
  return {
    error: {
      code: status,
      status: grpcCodeName(status),
      request: requestId,
      reason: code,
      details,
      message: detail ?? title,
    },
  };
}

function typed(name: string, members: object): object {
  return { '@type': `type.googleapis.com/google.rpc.${name}`, ...members };
}

/** "/items/0/name" as "items[0].name". */
function fieldPath({ pointer, parameter }: ListedField): string | undefined {
  if (pointer === undefined) return parameter;
  const keys = pointer.split('/').slice(1);
  const path = keys.map((key, at) => (/^\d+$/.test(key) ? `[${key}]` : at > 0 ? `.${key}` : key)).join('');
  return path.replaceAll('~1', '/').replaceAll('~0', '~');
}

function toJsonApi({ title, status, code, detail, requestId, ...extensions }: Problem): object {
  const [fields, others] = splitFields(extensions);
  const common = { id: requestId, status: String(status), code, title };
  const errors = fields.map(({ pointer, parameter, detail }) => ({
    ...common,
    detail,
    source: { pointer, parameter },
  }));
  const [first = { ...common, detail }, ...rest] = errors;
  return { errors: [{ ...first, meta: Object.keys(others).length > 0 ? others : undefined }, ...rest] };
}

function toMessage({ title, code, detail, errors, requestId, stack }: Problem): object {
  // This format leaves codes out, except the one that tells a program that a retry is unsafe.
  return {
    message: detail ?? title,
    code: code === CODES.commitUnknown ? code : undefined,
    errors,
    requestId,
    stack,
  };
}

function splitFields(extensions: Record<string, unknown>): [readonly ListedField[], Record<string, unknown>] {
  const { errors, ...others } = extensions;
  const fields = fieldsIn(errors);
  return [fields, fields.length > 0 ? others : extensions];
}
