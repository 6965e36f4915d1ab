import { HttpError, type HttpRequest } from '@plyware/core';
import { optionError, reportToStderr, setupError, systemClock } from '@plyware/core/kit';
import { type FindKeys, keySet } from './key-set.js';
import type { JwtOptions } from './options.js';

const MAX_DOCUMENT_BYTES = 1_048_576;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/**
 * The keys at a JWKS address. jose's own remote set is not used because, while the server is down, it drops
 * the keys that it has and makes every request wait for a fetch.
 */
export function keyServer(address: string | URL, options: JwtOptions): FindKeys {
  const {
    timeoutMs = 3_000,
    cacheMs = 600_000,
    staleMs = 3_600_000,
    cooldownMs = 5_000,
    clock = systemClock,
  } = options;
  const url = checkAddress(address, options.allowHttp);
  const retryAfter = { 'retry-after': Math.max(1, Math.ceil(cooldownMs / 1000)) };

  let find: FindKeys | undefined;
  let fetchedAt = Number.NEGATIVE_INFINITY;
  let triedAt = Number.NEGATIVE_INFINITY;
  /** Why the last fetch failed, if it did. */
  let failure: Error | undefined;
  let fetching: Promise<void> | undefined;

  async function fetchKeys(request: HttpRequest<unknown> | undefined): Promise<void> {
    const deadline = new AbortController();
    const cancelTimer = clock.after(timeoutMs, () =>
      deadline.abort(new Error(`No answer in ${timeoutMs} ms.`)),
    );
    try {
      find = keySet(await download(url, deadline.signal));
      fetchedAt = clock.now();
      failure = undefined;
    } catch (cause) {
      const isFirstFailure = !failure;
      failure = new Error(`@plyware/jwt: cannot get keys from ${url.origin}${url.pathname}.`, { cause });
      if (isFirstFailure && request) request.report(failure);
      else if (isFirstFailure) reportToStderr(failure);
    } finally {
      cancelTimer();
      triedAt = clock.now();
      fetching = undefined;
    }
  }

  /** Never rejects. The cooldown keeps tokens with made-up key ids from becoming a flood of fetches. */
  function refresh(request: HttpRequest<unknown> | undefined): Promise<void> | undefined {
    if (clock.now() - triedAt >= cooldownMs) fetching ??= fetchKeys(request);
    return fetching;
  }

  function usableKeys(): FindKeys | undefined {
    return failure && clock.now() - fetchedAt >= cacheMs + staleMs ? undefined : find;
  }

  return async (header, request) => {
    if (clock.now() - fetchedAt >= cacheMs) {
      const refreshed = refresh(request);
      // Once the server is known to be down, a token that the old keys can check does not wait for it.
      if (!failure) await refreshed;
    }
    const known = await usableKeys()?.(header);
    if (known?.length) return known;

    await refresh(request);
    const fresh = (await usableKeys()?.(header)) ?? [];
    if (fresh.length > 0 || !failure) return fresh;
    // The token may be good, and a 401 would make its client throw it away.
    throw new HttpError(503, 'Tokens cannot be checked at the moment.', {
      code: 'keys_unavailable',
      headers: retryAfter,
      cause: failure,
    });
  };
}

async function download(url: URL, signal: AbortSignal): Promise<unknown> {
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
  const document = JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
  if (document?.jwks_uri) throw new Error('This is a discovery document. Give its "jwks_uri" as "jwks".');
  return document;
}

function checkAddress(address: string | URL, allowHttp = false): URL {
  const url = URL.parse(String(address));
  if (url?.username || url?.password)
    throw setupError('jwt', 'option "jwks" must not hold a user name or password.');
  if (url?.protocol === 'https:') return url;
  if (url?.protocol === 'http:' && (allowHttp || LOOPBACK.test(url.hostname))) return url;
  const fix =
    url?.protocol === 'http:'
      ? 'Whoever can alter plain HTTP could add a key. Use https, or set "allowHttp" on a network that you trust.'
      : 'It must be an https address, such as "https://login.example/.well-known/jwks.json".';
  throw optionError('jwt', 'jwks', String(address), fix);
}
