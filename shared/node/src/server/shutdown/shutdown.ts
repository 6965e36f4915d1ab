import type { Server } from 'node:http';
import { Server as NetServer } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { systemClock } from '@plyware/core/kit';
import type { Running } from '../connections/active-requests.js';
import { type Connections, QUIET_STEPS } from '../connections/connections.js';
import type { CloseOptions, ServeOptions } from '../options.js';
import { createHurry } from './overdue.js';

/** A shutdown looks at its requests this often, so that they need not report to it while the server is up. */
const STEP_MS = 10;

/** How many connections Node lets wait to be accepted. */
const BACKLOG = 512;

const { now } = systemClock;

/** Makes the function that shuts the servers down. Every call of it gives the same promise. */
export function createShutdown(
  servers: readonly Server[],
  running: Running,
  connections: Connections,
  { drainDelayMs = 0, graceMs = 10_000, commitGraceMs = 10_000, onClose }: ServeOptions,
): (options: CloseOptions) => Promise<void> {
  let acceptUntil = Number.POSITIVE_INFINITY;
  let graceUntil = Number.POSITIVE_INFINITY;
  let closed: Promise<void> | undefined;

  async function shutDown(): Promise<void> {
    running.isDraining = true;
    while (now() < acceptUntil) await sleep(STEP_MS);
    await emptyBacklog();
    // Not http.Server's own close(), which would close idle connections its way, and stop enforcing timeouts.
    for (const server of servers) NetServer.prototype.close.call(server);
    running.endKeepAlive();
    running.upgraded.close();
    await finishRequests();
    await closeSessions();
    connections.destroy();
    // A request that came in during the last steps has lost its connection, and is about to hear so.
    await finishRequests();
    // Those who listen to an upgraded socket hear of its end before `onClose` takes away what they use.
    while (running.upgraded.list().length > 0) await sleep(STEP_MS);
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
    const hurry = createHurry(commitGraceMs);
    for (;;) {
      const runs = running.list();
      const time = now();
      const isOverdue = time >= graceUntil;
      if (runs.length === 0 && (connections.isEmpty || isOverdue)) return;
      if (isOverdue) for (const run of runs) hurry(run, time);
      const answering = runs.map(({ request }) => request.connection.socket);
      connections.closeIdle(new Set([...answering, ...running.upgraded.list()]));
      await sleep(STEP_MS);
    }
  }

  // The last frames of a response follow its body by a few turns.
  async function closeSessions(): Promise<void> {
    connections.closeSessions();
    for (let step = 0; step < QUIET_STEPS && connections.hasSessions; step++) await sleep(STEP_MS);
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
