import { checkOptions, is } from '@plyware/core/kit';

export interface StrongPasswordOptions {
  /** The least estimated entropy. Default: 60. */
  minBits?: number;
}

type JsonSchemaMaker = () => Record<string, unknown>;

/** A Standard Schema for a string, which also converts to JSON Schema. */
export interface PasswordSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { value: string; issues?: undefined } | { issues: { message: string }[] };
    readonly jsonSchema: { readonly input: JsonSchemaMaker; readonly output: JsonSchemaMaker };
    readonly types?: { readonly input: string; readonly output: string };
  };
}

/** Each kind of character that occurs widens the alphabet that a guesser must try. */
const ALPHABETS = [
  [/[a-z]/, 26],
  [/[A-Z]/, 26],
  [/\d/, 10],
  [/[ -/:-@[-`{-~]/, 33],
  [/[^ -~]/, 100],
] as const;
const RUNS = [
  'abcdefghijklmnopqrstuvwxyz',
  '01234567890',
  'qwertyuiop',
  'qwertzuiop',
  'azertyuiop',
  'asdfghjkl',
  'zxcvbnm',
  '!@#$%^&*()',
];
/** What guessers try first, in the usual disguises too. */
const COMMON =
  /p[a@4][s$5]{2}w[o0]r?d|l[e3]tm[e3][i1]n|w[e3]lc[o0]m[e3]|[a@4]dm[i1]n|[i1]l[o0]v[e3]y[o0]u|[s$5][e3]cr[e3]t|ch[a@4]ng[e3]m[e3]|(?:19|20)\d\d/g;
/** Bounds the work. What follows cannot make a password weaker. */
const MAX_LENGTH = 256;

/**
 * A Standard Schema for a new password, which refuses one whose estimated entropy is below `minBits`.
 * @example
 * const { issues } = strongPassword({ minBits: 60 })['~standard'].validate(password);
 */
export function strongPassword(options: StrongPasswordOptions = {}): PasswordSchema {
  checkOptions('auth strongPassword()', options, {
    minBits: is.number('a number from 1 to 256', (bits) => bits >= 1 && bits <= 256),
  });
  const { minBits = 60 } = options;
  const jsonSchema = (): Record<string, unknown> => ({ type: 'string', format: 'password' });

  return {
    '~standard': {
      version: 1,
      vendor: 'plyware',
      jsonSchema: { input: jsonSchema, output: jsonSchema },
      validate(value) {
        if (typeof value !== 'string') return { issues: [{ message: 'A password must be text.' }] };
        if (estimateBits(value.slice(0, MAX_LENGTH).normalize()) >= minBits) return { value };
        const message =
          'This password is too easy to guess. Make it longer, with no repeats, runs such as "1234" or common words.';
        return { issues: [{ message }] };
      },
    },
  };
}

/** The characters that could not have been predicted, times the bits of one. A common word counts as one character. */
function estimateBits(password: string): number {
  const alphabet = ALPHABETS.reduce((sum, [pattern, size]) => sum + (pattern.test(password) ? size : 0), 0);
  const characters = [...password.toLowerCase().replace(COMMON, (word) => word.charAt(0))];
  const surprises = characters.filter((_, at) => !isPredictable(characters, at)).length;
  return surprises && surprises * Math.log2(alphabet);
}

/** Whether a character is the third or a later one of a repeat, of a run in either direction, or of an earlier part. */
function isPredictable(characters: readonly string[], at: number): boolean {
  if (at < 2) return false;
  const three = characters.slice(at - 2, at + 1);
  const [forward, backward] = [three.join(''), three.toReversed().join('')];
  return (
    new Set(three).size === 1 ||
    characters.slice(0, at).join('').includes(forward) ||
    RUNS.some((run) => run.includes(forward) || run.includes(backward))
  );
}
