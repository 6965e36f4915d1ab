const SPACE = /[ \t\n\r]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 8259 §7 forbids exactly these in a string
const STRING_PART = /[^"\\\x00-\x1f]+|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}/y;

/**
 * The offset at which a text stops being JSON. V8's own message often has no position.
 * It keeps its own stack, so no depth of nesting can overflow the real one.
 */
export function findJsonFault(text: string): number {
  const closers: string[] = [];
  let at = 0;

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  }

  function take(character: string | undefined): boolean {
    skip(SPACE);
    if (character === undefined || text[at] !== character) return false;
    at++;
    return true;
  }

  function restOfString(): boolean {
    while (skip(STRING_PART));
    return text[at] === '"' && take('"');
  }

  for (;;) {
    if (closers.at(-1) === '}' && !(take('"') && restOfString() && take(':'))) return at;

    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(take('"') ? restOfString() : skip(LITERAL))) return at;

    while (take(closers.at(-1))) closers.pop();
    if (closers.length === 0 || !take(',')) return at;
  }
}
