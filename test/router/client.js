import { inject, json } from '@plyware/core';

/** A handler that answers with its label and what it was told. */
export const show =
  (label = 'route') =>
  ({ path, url, context: { params, basePath } }) =>
    json({ label, params, basePath, path, url });

/** What a client and the logs see of one request, given as "/path" or "METHOD /path". */
export async function visit(handler, line, headers) {
  const [url, method] = line.split(' ').reverse();
  const response = await inject(handler, { method, url, headers });
  const text = await response.text();
  return {
    ...(text && JSON.parse(text)),
    status: response.status,
    headers: Object.fromEntries(response.headers),
    route: (await response.outcome).annotations.route,
  };
}

/** For each request, the label of the handler that answered, or else the status. */
export async function answers(handler, ...lines) {
  const seen = await Promise.all(lines.map((line) => visit(handler, line)));
  return seen.map(({ label, status }) => label ?? status);
}
