import { setTimeout as sleep } from 'node:timers/promises';
import type { Client, Order } from 'acme-client';
import type { KeyPair } from './renewal.js';
import type { Storage } from './storage.js';

interface OrderOptions {
  readonly domains: readonly string[];
  readonly email: string | undefined;
  readonly directoryUrl: string;
  readonly ca: string | undefined;
  readonly storage: Storage;
  readonly signal: AbortSignal;
}

/** The part of acme-client that sends its requests. */
interface WithTransport {
  http: { request(url: string, method: string, options?: { data?: unknown }): Promise<unknown> };
}

const REQUEST_LIMIT_MS = 30_000;
const MAX_RESPONSE_BYTES = 1024 * 1024;
/** The pauses between looks at an order that the authority is working on: about three minutes in all. */
const POLL_DELAYS_MS: readonly number[] = [100, 400, 1000, 2000, ...Array(36).fill(5000)];
const MAX_RETRY_AFTER_MS = 7 * 86_400_000;

/** So that a missing library stops the start, and not a renewal two months later. */
export async function checkInstalled(): Promise<void> {
  try {
    import.meta.resolve('acme-client');
  } catch {
    // A bundle can hold the library and still fail to resolve its name.
    await import('acme-client').catch((cause) => {
      throw new Error('it needs its ACME client: npm install acme-client', { cause });
    });
  }
}

/** Takes one order through its steps (RFC 8555 §7.4). Each certificate gets a new key. */
export async function orderCertificate(options: OrderOptions): Promise<KeyPair> {
  const { domains, email, storage, signal } = options;
  // Loaded only for an order: it is large, and one of its dependencies adds to the global Reflect.
  const { crypto } = await import('acme-client');
  const createKey = async (): Promise<string> => String(await crypto.createPrivateEcdsaKey());
  const client = await connect(await storage.accountKey(signal, createKey), options);

  // For an account that exists this is an update, which may not be empty.
  await client.createAccount({ termsOfServiceAgreed: true, contact: email ? [`mailto:${email}`] : [] });
  const placed = await client.createOrder({ identifiers: domains.map((value) => ({ type: 'dns', value })) });
  const proven = await proveControl(client, placed, options);
  const key = await createKey();
  const [, csr] = await crypto.createCsr({ altNames: [...domains] }, key);
  const issued = await waitWhile('processing', client, await client.finalizeOrder(proven, csr), signal);
  return { cert: await client.getCertificate(issued), key };
}

async function proveControl(client: Client, order: Order, { storage, signal }: OrderOptions): Promise<Order> {
  const removals: (() => Promise<void>)[] = [];
  try {
    for (const { status, identifier, challenges } of await client.getAuthorizations(order)) {
      if (status !== 'pending') continue;
      const challenge = challenges.find(({ type }) => type === 'http-01');
      if (!challenge) throw new Error(`The authority offers no HTTP-01 challenge for ${identifier.value}.`);
      removals.push(
        await storage.writeChallenge(challenge.token, await client.getChallengeKeyAuthorization(challenge)),
      );
      if (challenge.status === 'pending') await client.completeChallenge(challenge);
    }
    return await waitWhile('pending', client, order, signal);
  } finally {
    await Promise.all(removals.map((remove) => remove()));
  }
}

// Not the library's own wait, which cannot be stopped and keeps the process alive.
async function waitWhile(
  status: Order['status'],
  client: Client,
  first: Order,
  signal: AbortSignal,
): Promise<Order> {
  let order = first;
  for (const delayMs of POLL_DELAYS_MS) {
    if (order.status !== status) break;
    await sleep(delayMs, undefined, { signal, ref: false });
    order = await client.getOrder(order);
  }
  if (order.status === status) throw new Error(`The order was still ${status} after three minutes.`);
  if (order.status === 'invalid') throw new Error(await explainInvalid(client, order));
  return order;
}

async function explainInvalid(client: Client, order: Order): Promise<string> {
  const detailOf = ({ error }: { error?: object }): string | undefined =>
    (error as { detail?: string })?.detail;
  const failures = (await client.getAuthorizations(order)).flatMap(({ identifier, challenges }) =>
    challenges.filter(detailOf).map((one) => `${identifier.value} failed its challenge (${detailOf(one)})`),
  );
  return failures.join(', and ') || (detailOf(order) ?? 'The authority refused the order.');
}

/**
 * A client with a transport of its own. The library's is shared by the whole process, has no time limit, and sleeps
 * through a Retry-After of any length.
 */
async function connect(accountKey: string, { directoryUrl, ca, signal }: OrderOptions): Promise<Client> {
  const [{ Client, axios }, { Agent }] = await Promise.all([import('acme-client'), import('node:https')]);
  const client = new Client({ directoryUrl, accountKey });
  const transport = axios.create({
    headers: { 'content-type': 'application/jose+json' },
    httpsAgent: ca && new Agent({ ca }),
    timeout: REQUEST_LIMIT_MS,
    maxContentLength: MAX_RESPONSE_BYTES,
    validateStatus: null,
    signal,
  });

  (client as unknown as WithTransport).http.request = async (url, method, { data } = {}) => {
    const response = await transport.request({ url, method, data }).catch(({ message, code }) => {
      throw Object.assign(new Error(`No answer from ${url} (${message || code})`), { code });
    });
    const { status, headers } = response;
    if (status !== 429 && status < 500) return response;
    throw Object.assign(new Error(`The authority answered ${status} (${response.data?.detail ?? url})`), {
      retryAfterMs: parseRetryAfter(headers['retry-after']),
    });
  };
  return client;
}

function parseRetryAfter(value = ''): number {
  const ms = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Math.min(ms || 0, MAX_RETRY_AFTER_MS);
}
