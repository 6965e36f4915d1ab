import { pointerTo } from '@plyware/core/kit';
import { keysOf, type Schema, type SchemaIssue } from '../schema.js';
import { type JsonSchema, membersAt, shapeOf } from './shape.js';

/** What Zod, Valibot and ArkType add to an issue. */
interface Issue extends SchemaIssue {
  readonly expected?: unknown;
  readonly code?: unknown;
  readonly kind?: unknown;
  readonly type?: unknown;
  readonly input?: unknown;
  readonly origin?: unknown;
  readonly values?: unknown;
  readonly options?: unknown;
  readonly errors?: unknown;
  readonly unionErrors?: unknown;
  readonly issues?: unknown;
}

/** What a schema's issues say of one field. */
export interface Refusal {
  /** What it would take: names of types, such as "number", and literal numbers and booleans. */
  readonly wanted: Set<unknown>;
  /** Whether an issue names the field itself, and not only a member of a union that it is in. */
  isDirect: boolean;
  /** Whether it is free text that broke a rule, such as a least length. A format, such as email, is not such a rule. */
  isAboutText: boolean;
}

const LITERAL = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/;
const LEAST_LENGTH = /^(minLength|exactLength|non_empty|(min_)?(length|bytes|graphemes|words))$/;
const OWN_RULE = /^(custom|(raw_|partial_)?check)$/;

/** The refusals of fields, by JSON Pointer. */
export function refusalsIn(issues: readonly SchemaIssue[] = []): Map<string, Refusal> {
  const refusals = new Map<string, Refusal>();

  function add(issue: Issue, base: readonly string[], isDirect: boolean): void {
    const keys = [...base, ...keysOf(issue)];
    const pointer = pointerTo(keys);
    const refusal = refusals.get(pointer) ?? { wanted: new Set(), isDirect: false, isAboutText: false };
    refusals.set(pointer, refusal);
    for (const one of wantedBy(issue)) refusal.wanted.add(one);
    refusal.isAboutText ||= isDirect && isAboutText(issue, !refusal.isDirect);
    refusal.isDirect ||= isDirect;
    if (issue.code !== 'invalid_union' && issue.type !== 'union') return;
    // The issues of a union's members. Only Zod 3 gives them whole paths.
    for (const inner of listOf(issue.errors ?? issue.issues).flat()) add(inner as Issue, keys, false);
    for (const inner of listOf(issue.unionErrors).flatMap((error) => Object(error).issues ?? []))
      add(inner, [], false);
  }

  for (const issue of issues) add(issue, [], true);
  return refusals;
}

/** For a union such as `number | 'all'`, Zod and ArkType may report only the member that takes text. */
export function wantedBesideText(schema: Schema, keys: readonly string[]): unknown[] {
  const members = membersAt(shapeOf(schema), keys);
  const literalsOf = (member: JsonSchema): readonly unknown[] | undefined =>
    'const' in member ? [member.const] : member.enum;
  const takesText = (member: JsonSchema): boolean =>
    member.type === 'string' || !!literalsOf(member)?.some((value) => typeof value === 'string');
  if (!members.some(takesText)) return [];
  return members.flatMap(
    (member) =>
      literalsOf(member)?.filter(isNumberOrBoolean) ?? (member.type === 'integer' ? 'number' : member.type),
  );
}

function wantedBy({ expected, values, options, code, kind }: Issue): unknown[] {
  const literals = [...listOf(values ?? options), expected].filter(isNumberOrBoolean);
  // In these, `expected` is a length, a pattern or a text, which may look like a type.
  if (
    typeof expected !== 'string' ||
    kind === 'validation' ||
    code === 'pattern' ||
    code === 'invalid_literal'
  )
    return literals;
  // Such as `(number | "all")` from Valibot, or `1, 2 or a Date` from ArkType.
  const words = expected
    .toLowerCase()
    .replace(/"[^"]*"|[()]/g, '')
    .split(/\||,| or /)
    .map((part) => part.trim().replace(/^an? /, '').split(' ')[0] as string);
  return [...literals, ...words.map((word) => (LITERAL.test(word) ? JSON.parse(word) : word))];
}

/** A rule of the user's own counts only if no format has refused the text before it. */
function isAboutText({ code, origin, kind, type, input }: Issue, isFirst: boolean): boolean {
  if (code === 'too_small') return (origin ?? type) === 'string';
  const rule = String(kind === 'validation' && typeof input === 'string' ? type : code);
  return LEAST_LENGTH.test(rule) || (isFirst && OWN_RULE.test(rule));
}

function isNumberOrBoolean(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'boolean';
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
