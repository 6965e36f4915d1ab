import { X509Certificate } from 'node:crypto';
import type { Clock } from '@plyware/core';
import { systemClock } from '@plyware/core/kit';
import type { Storage } from './storage.js';

/** A certificate with its intermediates, and its private key, in PEM. */
export interface KeyPair {
  cert: string;
  key: string;
}

interface Renewal {
  readonly domains: readonly string[];
  readonly storage: Storage;
  readonly clock: Clock;
  order(signal: AbortSignal): Promise<KeyPair>;
  use(pair: KeyPair): Promise<void>;
  report(error: Error): void;
}

/** The longest sleep. It bounds the back-off, and the harm of a machine that is suspended or whose date is changed. */
const CHECK_MS = 3_600_000;

/** Doubled after each failure, which keeps within the five failures an hour that Let's Encrypt allows. */
const FIRST_RETRY_MS = 120_000;

/** How much of a certificate's life passes before it is renewed. */
const RENEW_AFTER = 2 / 3;

/** Uses the stored certificate, if there is one, and then orders in the background. Gives a function that stops it. */
export async function keepRenewed({
  domains,
  storage,
  clock,
  order,
  use,
  report,
}: Renewal): Promise<() => Promise<void>> {
  const epoch = Date.now() - clock.now();
  const now = clock === systemClock ? Date.now : () => Math.round(epoch + clock.now());
  const stopping = new AbortController();
  const { signal } = stopping;
  let current: { expiresAt: number; renewAt: number } | undefined;
  let lastReported: number | undefined;
  let cancelTimer: (() => void) | undefined;

  async function adopt(pair: KeyPair): Promise<void> {
    const dates = datesOf(pair);
    await use(pair);
    current = dates;
  }

  /** Takes up what another process has stored, and tells how long it is until an order is due. */
  async function timeToOrder(): Promise<number> {
    const stored = await storage.readCertificate();
    if (stored && datesOf(stored).renewAt > (current?.renewAt ?? 0)) await adopt(stored);
    if (current && current.renewAt > now()) return current.renewAt - now();

    const failure = await storage.readFailure();
    if (!failure || failure.retryAt <= now()) return 0;
    if (failure.retryAt !== lastReported) reportFailure(new Error(failure.message), failure.retryAt);
    return failure.retryAt - now();
  }

  async function renew(): Promise<number> {
    const waitMs = await timeToOrder();
    if (waitMs > 0) return waitMs;
    let pair: KeyPair;
    try {
      pair = await order(signal);
      await adopt(pair);
    } catch (error) {
      signal.throwIfAborted();
      return backOff(error as Error);
    }
    await storage.writeCertificate(pair);
    const leftMs = datesOf(pair).renewAt - now();
    // A new certificate that is due already means that this machine's date is wrong.
    return leftMs > 0 ? leftMs : CHECK_MS;
  }

  // Stored, so that neither other processes nor restarts use up the authority's limits.
  async function backOff(error: Error & { retryAfterMs?: number }): Promise<number> {
    const count = ((await storage.readFailure())?.count ?? 0) + 1;
    const waitMs = Math.max(Math.min(FIRST_RETRY_MS * 2 ** (count - 1), CHECK_MS), error.retryAfterMs ?? 0);
    const retryAt = now() + waitMs;
    await storage
      .writeFailure({ count, retryAt, message: error.message })
      .finally(() => reportFailure(error, retryAt));
    return waitMs;
  }

  function reportFailure(cause: Error, retryAt: number): void {
    lastReported = retryAt;
    const date = (time: number): string => new Date(time).toISOString();
    const old = current
      ? ` The old certificate stays in use, and expires at ${date(current.expiresAt)}.`
      : '';
    const next = `The next attempt is at ${date(retryAt)}, or at the next start if you delete ${storage.failureFile}.`;
    const message = `@plyware/acme: no new certificate for ${domains.join(', ')}: ${cause.message.replace(/\.$/, '')}.${old} ${next}`;
    report(new Error(message, { cause }));
  }

  async function check(): Promise<void> {
    let waitMs = FIRST_RETRY_MS;
    try {
      waitMs = (await timeToOrder()) || (await storage.withLock(signal, renew));
    } catch (cause) {
      if (!signal.aborted) report(new Error(`@plyware/acme: ${(cause as Error).message}`, { cause }));
    }
    if (signal.aborted) return;
    cancelTimer = clock.after(Math.min(waitMs, CHECK_MS), () => {
      running = check();
    });
  }

  await timeToOrder();
  // After a change of `domains`, the names that had a certificate keep it until the new one is there.
  const earlier = current ? undefined : await storage.findOverlapping();
  if (earlier) await use(earlier);
  let running = check();

  return async () => {
    stopping.abort();
    cancelTimer?.();
    await running;
  };
}

function datesOf({ cert }: KeyPair): { expiresAt: number; renewAt: number } {
  const { validFrom, validTo } = new X509Certificate(cert);
  const [startsAt, expiresAt] = [Date.parse(validFrom), Date.parse(validTo)];
  return { expiresAt, renewAt: Math.round(startsAt + (expiresAt - startsAt) * RENEW_AFTER) };
}
