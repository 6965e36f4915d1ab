/** The parameters of a path: `Params<'/orders/:id'>` is `{ id: string }`. */
export type Params<Path extends string> = string extends Path
  ? Record<string, string | undefined>
  : Flat<Scan<Path, Wildcard<Path>>>;

type Wildcard<Path> = Path extends `${string}/*${infer Name}`
  ? { [Key in Name extends '' ? '*' : Name]: string }
  : unknown;

type Flat<Type> = { [Key in keyof Type]: Type[Key] };

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

type IsNameCharacter<Character extends string> = Character extends Digit | '_'
  ? true
  : Lowercase<Character> extends Uppercase<Character>
    ? false
    : true;

type Scan<Text, Found> = Text extends `${string}:${infer Rest}`
  ? Rest extends `:${infer AfterColons}`
    ? Scan<AfterColons, Found>
    : ReadName<Rest> extends [infer Name extends string, infer After]
      ? SkipGroup<After> extends '?'
        ? Found & { [Key in Name]?: string }
        : Scan<SkipGroup<After>, Found & { [Key in Name]: string }>
      : never
  : Found;

type ReadName<Text, Name extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? IsNameCharacter<First> extends true
    ? ReadName<Rest, `${Name}${First}`>
    : [Name, Text]
  : [Name, ''];

type SkipGroup<Text> = Text extends `(${infer Rest}` ? CloseGroup<Rest, []> : Text;

type CloseGroup<Text, Open extends unknown[]> = Text extends `\\${infer _Escaped}${infer Rest}`
  ? CloseGroup<Rest, Open>
  : Text extends `(${infer Rest}`
    ? CloseGroup<Rest, [...Open, unknown]>
    : Text extends `)${infer Rest}`
      ? Open extends [unknown, ...infer Outer]
        ? CloseGroup<Rest, Outer>
        : Rest
      : Text extends `${infer _Other}${infer Rest}`
        ? CloseGroup<Rest, Open>
        : '';
