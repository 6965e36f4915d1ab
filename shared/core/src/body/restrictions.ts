import type { HttpResponse } from '../response.js';

/** Whether the bytes of a body must stay as they are: it is coded already, says `no-transform`, or has a digest. */
export function hasFixedBody({ headers: { flat } }: HttpResponse): boolean {
  // One pass, since `compress` asks this of every response.
  for (let at = 0; at < flat.length; at += 2) {
    const value = flat[at + 1] as string;
    switch (flat[at]) {
      case 'content-encoding':
        if (value.toLowerCase() !== 'identity') return true;
        break;
      case 'cache-control':
        if (/\bno-transform\b/i.test(value)) return true;
        break;
      case 'content-digest':
      case 'repr-digest':
      case 'digest':
      case 'content-md5':
        return true;
    }
  }
  return false;
}

/** Whether Cache-Control forbids keeping a copy. */
export function isNoStore({ headers }: HttpResponse): boolean {
  const directives = headers.get('cache-control');
  return directives !== null && /\bno-store\b/i.test(directives);
}
