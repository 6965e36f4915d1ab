import { inject, json } from '@plyware/core';

export const basicHeader = (pair, encoding) => ({
  authorization: `Basic ${Buffer.from(pair, encoding).toString('base64')}`,
});
export const bearerHeader = (token) => ({ authorization: `Bearer ${token}` });

/** What a client and the logs see of one request to a handler that answers with its user. */
export async function visit(layer, headers, options) {
  const reports = [];
  const handler = layer(({ context }) => json({ user: context.user }));
  const response = await inject(handler, { headers, report: (error) => reports.push(error), ...options });
  return {
    ...(await response.json()),
    status: response.status,
    headers: response.headers,
    challenge: response.headers.get('www-authenticate'),
    logged: (await response.outcome).annotations.user,
    reports,
  };
}
