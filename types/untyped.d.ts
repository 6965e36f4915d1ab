// What is used of the libraries that ship no types. All packages are compiled together, so each is declared once, here.

declare module 'compressible' {
  export default function compressible(type: string): boolean | undefined;
}

declare module 'content-disposition' {
  export default function contentDisposition(
    name: string,
    options: { type: string; fallback: string },
  ): string;
}

declare module 'escape-html' {
  export default function escapeHtml(text: string): string;
}

declare module 'mime-types' {
  export function contentType(extension: string): string | false;
}

declare module 'negotiator' {
  export default class Negotiator {
    constructor(request: { headers: Record<string, string | undefined> });
    encoding(available: string[]): string | undefined;
    language(available: string[]): string | undefined;
    encodings(available: string[], options?: { preferred: string[] }): string[];
    mediaType(available: string[]): string | undefined;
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
