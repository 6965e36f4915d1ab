import { defineMiddleware, type Middleware } from '@plyware/core';
import { checkOptions, createHeaders, is, type KnownLayer } from '@plyware/core/kit';

export interface BasicCredentialsOptions {
  /** Required. */
  username: string;
  /** Required, but may be empty. */
  password: string;
}

/**
 * Sends a name and a password (RFC 7617) with each call that has no Authorization of its own.
 * @example
 * createClient({ baseUrl: 'https://mail.example', use: basicCredentials({ username: 'shop', password }) })
 */
export function basicCredentials(options: BasicCredentialsOptions): Middleware {
  checkOptions('client basicCredentials()', options ?? {}, {
    // Some services take an API key as the name.
    username: is.secret(
      is.required(is.matching(/^[^:\p{Cc}]*$/u, 'text with no colon or control character')),
    ),
    password: is.secret(is.required(is.matching(/^\P{Cc}*$/u, 'text with no control character'))),
  });
  const headers = createHeaders({ authorization: basicHeader(options.username, options.password) });
  return defineMiddleware(
    { name: 'basicCredentials' } satisfies KnownLayer,
    (next) =>
      function basicCredentials(request) {
        return next(request.headers.has('authorization') ? request : request.with({ headers }));
      },
  );
}

export function basicHeader(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}
