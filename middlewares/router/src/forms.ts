import { isLiteral, type Parameter, type Pattern, type Segment } from './pattern.js';

export interface Matching {
  readonly ignoreCase: boolean;
  readonly ignoreTrailingSlash: boolean;
  readonly maxParamLength: number;
}

/** One of the paths that a pattern stands for. */
export interface Form {
  /** The path as find-my-way takes it. */
  readonly path: string;
  /** The same for any two forms that match the same requests. */
  readonly shape: string;
  /** The places of the segments that hold a parameter. */
  readonly filled: readonly number[];
  /** Whether this is "/files" standing in for "/files/*", which gives way to a route for "/files" itself. */
  readonly isStandIn: boolean;
}

/** The forms of a pattern. A prefix's wildcard also covers the prefix itself. */
export function formsOf({ segments, ending }: Pattern, matching: Matching, isPrefix: boolean): Form[] {
  if (ending === 'wildcard') {
    const hasStandIn = segments.length > 0 && (isPrefix || matching.ignoreTrailingSlash);
    const standIn = hasStandIn ? [{ ...formOf(segments, '', matching), isStandIn: true }] : [];
    return [formOf(segments, '/*', matching), ...standIn];
  }
  return (ending === 'optional' ? [segments, segments.slice(0, -1)] : [segments]).flatMap((some) => {
    if (!matching.ignoreTrailingSlash) return formOf(some, some.length === 0 ? '/' : '', matching);
    const bare = some.at(-1)?.length === 0 ? some.slice(0, -1) : some;
    return (bare.length === 0 ? ['/'] : ['', '/']).map((end) => formOf(bare, end, matching));
  });
}

function formOf(segments: readonly Segment[], end: string, { ignoreCase }: Matching): Form {
  const shapeOf = (segment: Segment): string =>
    ignoreCase && isLiteral(segment) ? write(segment, false).toLowerCase() : write(segment, false);
  return {
    path: segments.map((segment) => `/${write(segment, true)}`).join('') + end,
    shape: segments.map((segment) => `/${shapeOf(segment)}`).join('') + end,
    filled: segments.flatMap((segment, at) => (isLiteral(segment) ? [] : at)),
    isStandIn: false,
  };
}

function write(segment: Segment, withNames: boolean): string {
  const parts = segment.map((part, at) => {
    if (typeof part === 'string') return part.replaceAll(':', '::');
    const regex = regexAt(segment, at);
    return `:${withNames ? part.name : 'any'}${regex === undefined ? '' : `(${regex})`}`;
  });
  return parts.join('');
}

/** What the parameter at this place must match, or undefined if any segment will do. */
export function regexAt(segment: Segment, at: number): string | undefined {
  const { regex } = segment[at] as Parameter;
  if (regex !== undefined || segment.length === 1) return regex;
  if (at < 2) return '[\\s\\S]+';
  // A later parameter cannot hold the character that comes before it, which keeps backtracking short.
  const separator = segment[at - 1] as string;
  const code = separator.charCodeAt(separator.length - 1).toString(16);
  return `[^\\u${code.padStart(4, '0')}]+`;
}
