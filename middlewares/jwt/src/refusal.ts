import { HttpError } from '@plyware/core';
import { errors } from 'jose';

const CLAIM_ERRORS: Readonly<Record<string, string>> = {
  iss: 'The token is from another issuer.',
  aud: 'The token is for another audience.',
  nbf: 'The token is not valid yet.',
  typ: 'The token is of another type.',
};

export function invalidToken(reason: string): HttpError {
  return new HttpError(401, reason, { code: 'invalid_token' });
}

/** The 401 for what jose found wrong with a token. It keeps no `cause`, since jose's errors hold the claims. */
export function refusalFor(error: errors.JOSEError): HttpError {
  if (error instanceof errors.JWTExpired) {
    return new HttpError(401, 'The token has expired.', { code: 'token_expired' });
  }
  if (error instanceof errors.JWTClaimValidationFailed) {
    const { claim, reason } = error;
    if (reason === 'missing') return invalidToken(`The token has no ${claim} claim.`);
    const fault = reason === 'check_failed' ? CLAIM_ERRORS[claim] : undefined;
    return invalidToken(fault ?? `The token's ${claim} claim is malformed.`);
  }
  if (error instanceof errors.JOSEAlgNotAllowed)
    return invalidToken("The token's algorithm is not accepted.");
  if (error instanceof errors.JWSSignatureVerificationFailed)
    return invalidToken("The token's signature is wrong.");
  return invalidToken('The token is malformed.');
}
