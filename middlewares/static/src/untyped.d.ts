declare module 'content-disposition' {
  export default function contentDisposition(name: string, options: { fallback: string }): string;
}

declare module 'escape-html' {
  export default function escapeHtml(text: string): string;
}

declare module 'mime-types' {
  export function contentType(extension: string): string | false;
}

declare module 'negotiator' {
  export default class Negotiator {
    constructor(request: { headers: Record<string, string> });
    encodings(available: string[], options?: { preferred: string[] }): string[];
  }
}

declare module 'range-parser' {
  /** -1 if no range can be satisfied, -2 if the header is malformed. */
  export default function parseRange(
    size: number,
    header: string,
    options: { combine: boolean },
  ): { start: number; end: number }[] | -1 | -2;
}
