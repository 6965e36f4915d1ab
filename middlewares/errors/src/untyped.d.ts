// Named by its file, since other packages declare "negotiator" with other methods, and all are compiled together.
declare module 'negotiator/index.js' {
  export default class Negotiator {
    constructor(request: { headers: Record<string, string> });
    mediaType(available: string[]): string | undefined;
  }
}
