import { describe, is, setupError } from '@plyware/core/kit';

export interface Parameter {
  readonly name: string;
  /** The source of the regular expression that the value must match. */
  readonly regex: string | undefined;
}

/** What stands between two slashes: literal text and parameters. */
export type Segment = readonly (string | Parameter)[];

export interface Pattern {
  readonly source: string;
  /** Without the wildcard. A trailing slash is an empty segment. */
  readonly segments: readonly Segment[];
  readonly names: readonly string[];
  /** Whether the last segment may be left out, or a wildcard follows it, whose name is the last of `names`. */
  readonly ending: 'plain' | 'optional' | 'wildcard';
}

const PARAMETER_NAME = /^:([A-Za-z_]\w*)/;
const WILDCARD = /\/\*([A-Za-z_]\w*)?$/;
const LITERAL = /^(?:[^/:*?#%{]|::)+/;
const ADVICE: Readonly<Record<string, string>> = {
  ':': 'A parameter needs a name, as in ":id". For a colon itself, write "::".',
  '*': 'A wildcard goes last, as in "/files/*" or "/files/*rest".',
  '?': 'A path has no query, and only a last segment such as "/:id?" can be optional.',
  '{': 'Write a parameter as ":id", not "{id}".',
  '#': 'A path has no fragment.',
  '%': 'Write the characters themselves, not their percent-encoding.',
};

/** Reads a route's path, and throws if it is not one. */
export function parsePattern(source: string): Pattern {
  const wildcard = WILDCARD.exec(source);
  const isOptional = source.endsWith('?');
  const segments: (string | Parameter)[][] = [];
  const names: string[] = [];

  let rest = source.slice(0, wildcard ? wildcard.index : isOptional ? -1 : undefined);
  while (rest !== '') {
    const segment = segments.at(-1) ?? [];
    const [literal] = LITERAL.exec(rest) ?? [];
    const [, name] = PARAMETER_NAME.exec(rest) ?? [];
    if (rest.startsWith('/')) {
      segments.push([]);
      rest = rest.slice(1);
    } else if (literal) {
      segment.push(literal.replaceAll('::', ':'));
      rest = rest.slice(literal.length);
    } else if (name) {
      if (names.includes(name)) throw badPath(source, `It has the parameter "${name}" twice.`);
      if (typeof segment.at(-1) === 'object') throw badPath(source, 'Put some text between two parameters.');
      rest = rest.slice(name.length + 1);
      const regex = rest.startsWith('(') ? readRegex(source, rest) : undefined;
      if (regex !== undefined) rest = rest.slice(regex.length + 2);
      segment.push({ name, regex });
      names.push(name);
    } else {
      throw badPath(source, ADVICE[rest.charAt(0)] as string);
    }
  }

  const last = segments.at(-1);
  if (isOptional && (last?.length !== 1 || isLiteral(last))) throw badPath(source, ADVICE['?'] as string);
  if (!wildcard) return { source, segments, names, ending: isOptional ? 'optional' : 'plain' };
  const [, restName = '*'] = wildcard;
  if (names.includes(restName)) throw badPath(source, `It has the parameter "${restName}" twice.`);
  return { source, segments, names: [...names, restName], ending: 'wildcard' };
}

export function isLiteral(segment: Segment): boolean {
  return segment.every((part) => typeof part === 'string');
}

/** A path below a prefix. The prefix has no trailing slash, and its own path is "/". */
export function joinPaths(prefix: string, path: string): string {
  return prefix !== '' && path === '/' ? prefix : prefix + path;
}

export function checkPath(path: unknown): string {
  if (typeof path === 'string' && path.startsWith('/')) return path;
  throw badPath(path, 'It must be a string that starts with "/".');
}

/** With an open end, a RegExp reads as if it matched a part of the path. */
export function checkRegExp(path: RegExp): RegExp {
  if (/^\^.*\$$/s.test(path.source)) return path;
  throw badPath(String(path), 'It must be a string, or a RegExp for the whole path, from "^" to "$".');
}

export function checkMethods(subject: string, method: unknown): string[] {
  const methods = [method].flat();
  if (methods.length > 0 && methods.every(is.method.accepts)) return methods as string[];
  throw setupError(subject, `needs ${is.method.expects}, or a list of them, not ${describe(method)}.`);
}

export function badPath(source: unknown, fix: string): TypeError {
  return setupError('router', `the path ${describe(source)} is not valid. ${fix}`);
}

/** The inside of the brackets with which `text` starts. */
function readRegex(source: string, text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\\.|[()]/gs)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return checkRegex(source, text.slice(1, index));
  }
  throw badPath(source, 'A bracket is not closed.');
}

function checkRegex(source: string, regex: string): string {
  let groups: number;
  try {
    groups = (new RegExp(`${regex}|`).exec('') as RegExpExecArray).length - 1;
  } catch (error) {
    throw badPath(source, `${(error as Error).message}.`);
  }
  // find-my-way would hand what a group captures to the next parameter.
  if (groups > 0) throw badPath(source, 'Write a group inside a regular expression as (?:...).');
  return regex;
}
