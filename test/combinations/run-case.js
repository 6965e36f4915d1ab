import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { ACTIONS } from './actions.js';
import { talkHttp1 } from './http1.js';
import { talkHttp2 } from './http2.js';
import { markResources, takeStrays } from './leaks.js';
import { BODIES } from './messages.js';
import { checkReports, checkRequest } from './promises.js';
import { createWorld } from './world.js';

const CLIENTS = { http1: talkHttp1, http2: talkHttp2 };

/** Only ends a case that is failing. */
const LIMIT_MS = Number(process.env.COMBINATIONS_LIMIT_MS ?? 20_000);

/** How long a client stays for an answer that has no end. */
const PATIENCE_MS = 60;

/** Runs one case and throws if a promise is broken. Gives each request's result. */
export async function runCase(plan, folder) {
  let count = 0;
  const connections = plan.connections.map((connection) => ({
    ...connection,
    requests: connection.requests.map((request) => ({
      id: count++,
      ...request,
      mayClog: connection.requests.some(mayClog),
    })),
  }));
  const requests = connections.flatMap((connection) => connection.requests);
  const stillOpen = markResources();
  const world = await createWorld(plan, requests, folder);

  try {
    const talks = Promise.all(connections.map((connection) => talk(connection, world)));
    const results = (await inTime(talks, 'A client got neither its answer nor a cut.')).flat();
    await none(() => awaited(world.watches));
    for (const server of world.servers) await inTime(server.close(), 'The server did not close.');
    await none(() => [
      ...stillOpen(),
      ...unfinished(world.watches),
      ...(world.database.openCount > 0 ? ['a transaction'] : []),
      ...(world.generatorCount > 0 ? ['a generator'] : []),
    ]);

    assert.deepEqual(takeStrays(), []);
    checkReports(world);
    for (const result of results) explained(result, () => checkRequest(result, world));
    return results.map((result) => ({
      ...result,
      isStored: world.database.stored.includes(result.request.id),
    }));
  } catch (error) {
    for (const server of world.servers) server.close({ graceMs: 0 });
    throw new Error([error.stack, ...takeStrays()].join('\n'), { cause: error.cause });
  }
}

async function talk(connection, world) {
  const { version, requests, leaves } = connection;
  const timers = [];
  let leave;

  function go() {
    if (departure.hasLeft) return;
    departure.hasLeft = true;
    leave();
  }

  const departure = {
    hasLeft: false,
    start(way) {
      leave = way;
      if (typeof leaves?.at === 'number') timers.push(setTimeout(go, leaves.at));
      if (requests.some(({ action }) => ACTIONS[action].isEndless)) timers.push(setTimeout(go, PATIENCE_MS));
    },
    reach: (point) => point === leaves?.at && go(),
    noticed: () =>
      none(() => awaited(world.watches.filter(({ id }) => requests.some((own) => own.id === id)))),
  };

  try {
    const results = await CLIENTS[version](world.port, connection, departure);
    const { hasLeft } = departure;
    return results.map((result, index) => ({ ...result, request: requests[index], version, hasLeft }));
  } finally {
    departure.hasLeft = true;
    for (const timer of timers) clearTimeout(timer);
  }
}

/**
 * The requests that have yet to end, now that their clients have gone. On HTTP/1.1 that news waits behind an upload
 * that nobody reads, so such a connection is cut here, as `requestTimeoutMs` would do much later.
 */
function awaited(watches) {
  for (const { connection, mayClog } of watches) {
    const { httpVersion, socket } = connection;
    const isClogged = socket.isPaused() || socket.readableLength > 0;
    if (mayClog && httpVersion === '1.1' && isClogged) socket.destroy();
  }
  return unfinished(watches);
}

/** Node stops reading at a body beyond its buffer, and at an Upgrade header until that request's turn. */
function mayClog({ body, upgrade }) {
  return body !== undefined && (BODIES[body].bytes.length > 16_000 || upgrade !== undefined);
}

function unfinished(watches) {
  return watches.filter(({ outcomes }) => outcomes.length === 0).map(({ id }) => `request ${id}`);
}

/** Waits until the list is empty. */
async function none(list) {
  const deadline = performance.now() + LIMIT_MS;
  while (list().length > 0) {
    if (performance.now() > deadline) assert.fail(`Never ended: ${list().join(', ')}.`);
    await sleep(2);
    // A timer counts as active for as long as its callback runs.
    await new Promise(setImmediate);
  }
}

function inTime(work, message) {
  let timer;
  const limit = new Promise((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(message)), LIMIT_MS);
  });
  return Promise.race([work, limit]).finally(() => clearTimeout(timer));
}

function explained({ request, answer, version }, check) {
  try {
    check();
  } catch (error) {
    const got = answer && { ...answer, body: answer.body.toString('latin1', 0, 200) };
    throw new Error(`${error.message}\n${JSON.stringify({ version, request, answer: got })}`);
  }
}
