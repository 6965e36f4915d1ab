import { describe, optionError, setupError } from '@plyware/core/kit';
import type { JwtOptions } from './options.js';

/** Where a key set comes from. `url` is for messages. */
export interface KeyLocation {
  readonly url: URL;
  download(signal: AbortSignal): Promise<unknown>;
}

const MAX_DOCUMENT_BYTES = 1_048_576;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

export function keysAt(address: string | URL, { allowHttp }: JwtOptions): KeyLocation {
  const url = checkAddress('jwks', address, allowHttp);
  return {
    url,
    async download(signal) {
      const document = await download(url, signal);
      if (document?.jwks_uri)
        throw new Error('This is a discovery document. Give it as "discovery", not as "jwks".');
      return document;
    },
  };
}

/** The key set that the issuer's own document names (OpenID Connect Discovery 1.0 §4). Both are fetched each time. */
export function discoveredKeys({ discovery, issuer, allowHttp }: JwtOptions): KeyLocation {
  const issuers = issuer === false ? [] : [issuer].flat();
  if (discovery === true && issuers.length !== 1)
    throw optionError(
      'jwt',
      'issuer',
      issuer,
      'With "discovery: true" it must be one address. For several, give the address of the document as "discovery".',
    );
  const url =
    discovery === true
      ? checkAddress(
          'issuer',
          `${issuers[0]?.replace(/\/$/, '')}/.well-known/openid-configuration`,
          allowHttp,
        )
      : checkAddress('discovery', discovery as string | URL, allowHttp);

  return {
    url,
    async download(signal) {
      const { issuer: named, jwks_uri: address } = (await download(url, signal)) ?? {};
      // §4.3: a document for another issuer must not be used.
      if (issuer !== false && !issuers.includes(named as string))
        throw new Error(
          `The document is for the issuer ${describe(named)}. Option "issuer" must be exactly that.`,
        );
      if (typeof address !== 'string') throw new Error('The document has no "jwks_uri".');
      return download(checkAddress('jwks_uri', address, allowHttp), signal);
    },
  };
}

async function download(url: URL, signal: AbortSignal): Promise<Record<string, unknown> | null> {
  const headers = { accept: 'application/jwk-set+json, application/json' };
  const response = await fetch(url, { headers, signal, redirect: 'manual' });
  if (response.status !== 200 || !response.body) {
    await response.body?.cancel();
    throw new Error(`The answer has the status ${response.status}, not 200.`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body) {
    size += chunk.length;
    if (size > MAX_DOCUMENT_BYTES) throw new Error(`The answer is over ${MAX_DOCUMENT_BYTES} bytes.`);
    chunks.push(chunk);
  }
  // TextDecoder drops a byte-order mark.
  return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
}

function checkAddress(option: string, address: string | URL, allowHttp = false): URL {
  const url = URL.parse(String(address));
  if (url?.username || url?.password)
    throw setupError('jwt', `option "${option}" must not hold a user name or password.`);
  if (url?.protocol === 'https:') return url;
  if (url?.protocol === 'http:' && (allowHttp || LOOPBACK.test(url.hostname))) return url;
  const fix =
    url?.protocol === 'http:'
      ? 'Whoever can alter plain HTTP could add a key. Use https, or set "allowHttp" on a network that you trust.'
      : `It must be an https address, such as "https://login.example/${option === 'jwks' ? '.well-known/jwks.json' : ''}".`;
  throw optionError('jwt', option, String(address), fix);
}
