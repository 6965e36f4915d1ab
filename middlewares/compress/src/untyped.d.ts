declare module 'compressible' {
  export default function compressible(type: string): boolean | undefined;
}

declare module 'negotiator' {
  export default class Negotiator {
    constructor(request: { headers: Record<string, string> });
    encodings(available: string[], options?: { preferred: string[] }): string[];
  }
}
