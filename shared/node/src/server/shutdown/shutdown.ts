import type { Server } from 'node:http';
import { Server as NetServer } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { HttpRequest } from '@plyware/core';
import { abortReason, exchangeOf, systemClock } from '@plyware/core/kit';
import type { ActiveRequests } from '../connections/active-requests.js';
import { type Connections, IDLE_POLLS } from '../connections/connections.js';
import type { CloseOptions, ServeOptions } from '../options.js';
import { createOverdueHandler } from './overdue.js';

/** How often a shutdown polls the active requests. Polling adds no cost to requests while the server is up. */
const POLL_MS = 10;

/** How many connections Node lets wait to be accepted. */
const BACKLOG = 512;

const { now } = systemClock;

/** Makes the function that shuts the servers down. Every call of it gives the same promise. */
export function createShutdown(
  servers: readonly Server[],
  active: ActiveRequests,
  connections: Connections,
  { drainDelayMs = 0, graceMs = 10_000, commitGraceMs = 10_000, onClose }: ServeOptions,
): (options: CloseOptions) => Promise<void> {
  let acceptUntil = Number.POSITIVE_INFINITY;
  let graceUntil = Number.POSITIVE_INFINITY;
  let closed: Promise<void> | undefined;

  async function shutDown(): Promise<void> {
    active.isDraining = true;
    while (now() < acceptUntil) await sleep(POLL_MS);
    await emptyBacklog();
    // Not http.Server's own close(), which would close idle connections its way, and stop enforcing timeouts.
    for (const server of servers) NetServer.prototype.close.call(server);
    active.endKeepAlive();
    active.announceShutdown();
    await finishRequests();
    await closeSessions();
    connections.destroy();
    // A request that came in during the last polls has lost its connection, and is about to be aborted.
    await finishRequests();
    // The 'close' listeners of upgraded sockets must run before `onClose` closes what they use, such as a pool.
    while (active.upgraded.list().length > 0) await sleep(POLL_MS);
    for (const server of servers) server.close();
    await onClose?.();
  }

  // The system resets connections that wait to be accepted, and Node accepts only one in each turn.
  async function emptyBacklog(): Promise<void> {
    await nextTurn();
    for (let turn = 0; turn < BACKLOG && now() < graceUntil; turn++) {
      const before = connections.accepted;
      await nextTurn();
      if (connections.accepted === before) return;
    }
  }

  async function finishRequests(): Promise<void> {
    const endOverdue = createOverdueHandler(commitGraceMs);
    for (;;) {
      const entries = active.list();
      const time = now();
      const isOverdue = time >= graceUntil;
      if (entries.length === 0 && (connections.isEmpty || isOverdue)) return;
      if (isOverdue) for (const entry of entries) endOverdue(entry, time);
      else for (const { request } of entries) endSubscription(request);
      const answering = entries.map(({ request }) => request.connection.socket);
      connections.closeIdle(new Set([...answering, ...active.upgraded.list()]));
      await sleep(POLL_MS);
    }
  }

  // The last frames of a response follow its body by a few turns of the event loop.
  async function closeSessions(): Promise<void> {
    connections.closeSessions();
    for (let step = 0; step < IDLE_POLLS && connections.hasSessions; step++) await sleep(POLL_MS);
  }

  return (given) => {
    const unset = Number.POSITIVE_INFINITY;
    acceptUntil = Math.min(acceptUntil, now() + (given.drainDelayMs ?? (closed ? unset : drainDelayMs)));
    graceUntil = Math.min(
      graceUntil,
      Math.max(acceptUntil, now()) + (given.graceMs ?? (closed ? unset : graceMs)),
    );
    closed ??= shutDown();
    return closed;
  };
}

/**
 * Fires the signal of an event stream that answers a GET: it would never end by itself, and an EventSource reconnects.
 * One that answers a POST is the result of some work, which gets its grace.
 */
function endSubscription(request: HttpRequest): void {
  const { response, outcome, scope } = exchangeOf(request);
  if (request.method !== 'GET' || outcome || scope.aborted) return;
  if (response?.headers.get('content-type')?.startsWith('text/event-stream'))
    scope.expire(abortReason.shutdown());
}
