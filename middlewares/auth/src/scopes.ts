import { defineMiddleware, HttpError, type Middleware, problem } from '@plyware/core';
import { describe, type KnownLayer, setupError, sharedContext } from '@plyware/core/kit';
import { errorParameters } from './schemes/bearer.js';

/** RFC 6749 §3.3. */
const SCOPE = /^[!#-[\]-~]+$/;

const LAYER: KnownLayer = {
  name: 'requireScopes',
  inside: { auth: 'there is no user yet, and every request is refused' },
};

const RESPONSES = {
  401: { codes: ['missing_credentials'], headers: { 'WWW-Authenticate': 'How to authenticate.' } },
  403: { codes: ['insufficient_scope'], headers: { 'WWW-Authenticate': 'The scopes that are needed.' } },
};

// Reached only behind `auth({ optional: true })`.
const ANONYMOUS = problem(401, 'This needs a token.', {
  code: 'missing_credentials',
  headers: { 'www-authenticate': 'Bearer realm="restricted"' },
});

/**
 * Refuses a user who lacks any of these scopes. It reads the claims `scope` and `scp`, each as text or as a list.
 * @example
 * chainHandlers(auth({ schemes: [bearer({ verify })] }), requireScopes('orders:write'));
 */
export function requireScopes(
  ...given: (string | readonly string[])[]
): Middleware<object, { user: unknown }> {
  const scopes = given.flat();
  if (scopes.length === 0 || !scopes.every((scope) => typeof scope === 'string' && SCOPE.test(scope))) {
    throw setupError(
      'auth requireScopes()',
      `needs one or more scopes without spaces, as in requireScopes('orders:read', 'orders:write'), not ${describe(scopes)}.`,
    );
  }
  const scope = scopes.join(' ');
  const options = { code: 'insufficient_scope', extensions: { scope } };
  const challenge = `Bearer ${errorParameters(new HttpError(403, undefined, options))}`;
  const refusal = problem(403, `This needs the scopes: ${scope}.`, {
    ...options,
    headers: { 'www-authenticate': challenge },
  });

  return defineMiddleware<object, { user: unknown }>(
    { ...LAYER, openapi: { scopes, responses: RESPONSES } },
    (next) =>
      function requireScopes(request) {
        const { user } = sharedContext(request);
        if (!user) return ANONYMOUS;
        const granted = [Object(user).scope, Object(user).scp].flatMap((claim) =>
          typeof claim === 'string' ? claim.split(' ') : Array.isArray(claim) ? claim : [],
        );
        return scopes.every((one) => granted.includes(one)) ? next(request) : refusal;
      },
  );
}
