export interface MediaType {
  /** Such as "application/json", in lower case. Empty when there is no header. */
  readonly type: string;
  /** Names in lower case, values unquoted. The first of a repeated name counts. */
  readonly parameters: ReadonlyMap<string, string>;
}

// Sticky, and each branch ends at a character that no other may hold, so the time is linear.
const PARAMETER = /;([^;=]*)(?:=[ \t]*(?:"((?:[^"\\]|\\.)*)"?[^;]*|([^;]*)))?/sy;

/** Reads a Content-Type as leniently as clients write it. It never throws. */
export function parseMediaType(header: string | null): MediaType {
  const text = header ?? '';
  const end = text.includes(';') ? text.indexOf(';') : text.length;
  const parameters = new Map<string, string>();
  PARAMETER.lastIndex = end;
  for (let match = PARAMETER.exec(text); match; match = PARAMETER.exec(text)) {
    const name = (match[1] as string).trim().toLowerCase();
    const value = match[2]?.replace(/\\(.)/gs, '$1') ?? match[3]?.trim();
    if (name && value !== undefined && !parameters.has(name)) parameters.set(name, value);
  }
  return { type: text.slice(0, end).trim().toLowerCase(), parameters };
}
