/** The parts of a request target (RFC 9112 §3.2). Nothing is decoded or cleaned up. */
export interface Target {
  readonly url: string;
  readonly path: string;
  readonly search: string;
  /** Set only by the absolute form, where it overrides the Host header. */
  readonly host: string | undefined;
}

const ABSOLUTE_FORM = /^[a-z][a-z0-9+.-]*:\/\/([^/]*)/i;

// Not `new URL`: that reads "//x" as a host, resolves "..", and throws on some targets that clients do send.
export function parseTarget(url: string): Target {
  const fragment = url.indexOf('#');
  const whole = fragment < 0 ? url : url.slice(0, fragment);
  const question = whole.indexOf('?');
  const path = question < 0 ? whole : whole.slice(0, question);
  const search = question < 0 ? '' : whole.slice(question);

  const absolute = path.startsWith('/') ? null : ABSOLUTE_FORM.exec(path);
  if (!absolute) return { url, path, search, host: undefined };
  const authority = absolute[1] as string;
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  return { url, path: path.slice(absolute[0].length) || '/', search, host };
}
