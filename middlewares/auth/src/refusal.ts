import { type ApiDescription, type ApiResponse, HttpError, type HttpResponse, problem } from '@plyware/core';
import type { AnyScheme } from './scheme.js';

/** Each scheme's own 401, at its place in the list of schemes. */
export type Refusals = readonly (HttpError | undefined)[];

const MISSING = new HttpError(401, 'The request has no credentials that are accepted here.', {
  code: 'missing_credentials',
});

/** The response when no scheme authenticated the client, with every scheme's challenge and the first error's detail. */
export function unauthenticated(schemes: readonly AnyScheme[], refusals: Refusals): HttpResponse {
  const challenges = schemes.flatMap((scheme, index) => challengeOf(scheme, refusals[index]) ?? []);
  const refusal = refusals.find((one) => one !== undefined);
  if (challenges.length > 0) return respond(401, refusal ?? MISSING, [...new Set(challenges)]);
  // A 401 invites a retry with an Authorization header, which cannot help with an address or a certificate.
  return refusal ? respond(403, refusal, []) : problem(403, 'This client is not allowed here.');
}

/** The 403 for an authenticated user who is not authorized. */
export function forbidden(scheme: AnyScheme, refusal: HttpError): HttpResponse {
  const challenge = challengeOf(scheme, refusal);
  return respond(403, refusal, challenge === undefined ? [] : [challenge]);
}

/** The schemes and these refusals, for an OpenAPI document. */
export function describeAuth(
  schemes: readonly AnyScheme[],
  isOptional: boolean | undefined,
  authorizes: boolean,
): ApiDescription {
  const hasChallenge = schemes.some(({ challenge }) => challenge);
  const codes = schemes.flatMap(
    ({ challenge, openapi }) => openapi?.responses?.[401]?.codes ?? (challenge ? '*' : []),
  );
  const responses: Record<number, ApiResponse> = Object.assign(
    {},
    ...schemes.map(({ openapi }) => openapi?.responses),
  );
  if (hasChallenge)
    responses[401] = {
      codes: [MISSING.code, ...codes],
      headers: { 'WWW-Authenticate': 'How to authenticate.' },
    };
  else delete responses[401];
  if (authorizes || !hasChallenge)
    responses[403] = { codes: ['forbidden', ...(hasChallenge ? [] : codes), '*'] };
  const security = schemes.flatMap(({ openapi }) => openapi?.security ?? []);
  return { security: isOptional ? [...security, {}] : security, responses };
}

function challengeOf(scheme: AnyScheme, refusal: HttpError | undefined): string | undefined {
  return refusal?.headers.get('www-authenticate') ?? scheme.challenge?.(refusal);
}

function respond(status: number, refusal: HttpError, challenges: string[]): HttpResponse {
  const { detail, code, headers, extensions } = refusal;
  return problem(status, detail, { code, headers, extensions }).with({
    headers: { 'www-authenticate': challenges },
    ...(status === refusal.status && { error: refusal }),
  });
}
