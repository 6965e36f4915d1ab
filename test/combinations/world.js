import { chainHandlers, when } from '@plyware/core';
import { serve } from '@plyware/node';
import { CONDITIONS, handlerMakers, layerMakers } from './cases.js';
import { recordingDatabase } from './database.js';

/** Builds and serves a case's stack. The world that it gives records what happens on the server's side. */
export async function createWorld({ stack, handler, innerStack }, requests, folder) {
  const world = {
    folder,
    handler,
    database: recordingDatabase(),
    servers: [],
    reports: [],
    /** Patterns for what a layer of this case rightly reports. */
    expectedReports: [],
    /** One for each `onFinish` listener, with the outcomes that it was told. */
    watches: [],
    generatorCount: 0,
    planOf: (request) => requests[request.headers.get('x-id')],
    // Behind a proxy a transaction would be another server's, whose answer may be lost on the way.
    innerStack: () => build(innerStack, { ...world, database: recordingDatabase() }),

    watch(request, isOutermost = false) {
      const { id, mayClog } = world.planOf(request);
      const watch = { id, mayClog, isOutermost, connection: request.connection, outcomes: [] };
      world.watches.push(watch);
      request.onFinish((outcome) => watch.outcomes.push(outcome));
    },

    async serve(served) {
      const report = (error) => world.reports.push(error);
      const server = await serve(served, { port: 0, http2: true, report, graceMs: 600_000 });
      world.servers.unshift(server);
      return server.url;
    },
  };

  const innermost = await handlerMakers[handler](world);
  const layered = build(
    stack,
    world,
  )((request) => {
    const { inTransaction, tx, session } = request.context;
    if (inTransaction) tx.insert(world.planOf(request));
    session?.set('seen', true);
    return innermost(request);
  });
  const url = await world.serve((request) => {
    world.watch(request, true);
    return layered(request);
  });
  world.port = Number(new URL(url).port);
  return world;
}

function build(part, world) {
  if (typeof part === 'string') return layerMakers[part](world);
  if (Array.isArray(part)) return chainHandlers(...part.map((inner) => build(inner, world)));
  return when(CONDITIONS[part.when], build(part.ifTrue, world), part.ifFalse && build(part.ifFalse, world));
}
