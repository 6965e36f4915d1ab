import { isLiteral, type Parameter, type Pattern, type Segment } from './pattern.js';

export interface MatchOptions {
  readonly ignoreCase: boolean;
  readonly ignoreTrailingSlash: boolean;
  readonly maxParamLength: number;
}

/** One of the paths that a pattern expands to: "/a/:b?" has "/a" and "/a/:b". */
export interface Variant {
  /** The path as find-my-way takes it. */
  readonly path: string;
  /** The same for any two variants that match the same requests. */
  readonly matchKey: string;
  /** The indexes of the segments that hold a parameter. */
  readonly parameterIndexes: readonly number[];
  /** Whether this is the "/files" that "/files/*" implies. A route declared for "/files" takes precedence. */
  readonly isImplied: boolean;
}

/** The variants of a pattern. A prefix's wildcard also covers the prefix itself. */
export function variantsOf(
  { segments, ending }: Pattern,
  matching: MatchOptions,
  isPrefix: boolean,
): Variant[] {
  if (ending === 'wildcard') {
    const impliesPrefix = segments.length > 0 && (isPrefix || matching.ignoreTrailingSlash);
    const implied = impliesPrefix ? [{ ...variantOf(segments, '', matching), isImplied: true }] : [];
    return [variantOf(segments, '/*', matching), ...implied];
  }
  return (ending === 'optional' ? [segments, segments.slice(0, -1)] : [segments]).flatMap((some) => {
    if (!matching.ignoreTrailingSlash) return variantOf(some, some.length === 0 ? '/' : '', matching);
    const bare = some.at(-1)?.length === 0 ? some.slice(0, -1) : some;
    return (bare.length === 0 ? ['/'] : ['', '/']).map((end) => variantOf(bare, end, matching));
  });
}

function variantOf(segments: readonly Segment[], end: string, { ignoreCase }: MatchOptions): Variant {
  const matchKeyOf = (segment: Segment): string =>
    ignoreCase && isLiteral(segment)
      ? formatSegment(segment, false).toLowerCase()
      : formatSegment(segment, false);
  return {
    path: segments.map((segment) => `/${formatSegment(segment, true)}`).join('') + end,
    matchKey: segments.map((segment) => `/${matchKeyOf(segment)}`).join('') + end,
    parameterIndexes: segments.flatMap((segment, at) => (isLiteral(segment) ? [] : at)),
    isImplied: false,
  };
}

function formatSegment(segment: Segment, withNames: boolean): string {
  const parts = segment.map((part, at) => {
    if (typeof part === 'string') return part.replaceAll(':', '::');
    const regex = regexAt(segment, at);
    return `:${withNames ? part.name : 'any'}${regex === undefined ? '' : `(${regex})`}`;
  });
  return parts.join('');
}

/** What the parameter at this index must match, or undefined if any segment will do. */
export function regexAt(segment: Segment, at: number): string | undefined {
  const { regex } = segment[at] as Parameter;
  if (regex !== undefined || segment.length === 1) return regex;
  if (at < 2) return '[\\s\\S]+';
  // A later parameter cannot hold the character that comes before it, which keeps backtracking short.
  const separator = segment[at - 1] as string;
  const code = separator.charCodeAt(separator.length - 1).toString(16);
  return `[^\\u${code.padStart(4, '0')}]+`;
}
