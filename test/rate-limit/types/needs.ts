import { chainHandlers, type Handler, type HttpRequest, text, withValue } from '@plyware/core';
import { rateLimit, redisStore } from '@plyware/rate-limit';
import { Cluster, Redis } from 'ioredis';
import { Redis as Redis5 } from 'ioredis5';
import { createClient, createCluster, createSentinel } from 'redis';
import { createClient as createClient5, createSentinel as createSentinel5 } from 'redis5';

const perUser = rateLimit({
  limit: 5,
  key: (request: HttpRequest<{ user: { id: number } }>) => request.context.user.id,
});
export const served: Handler = chainHandlers(withValue('user', { id: 1 }), perUser)(() => text('ok'));
export const plain: Handler = chainHandlers(
  rateLimit({ limit: 5, key: (request) => request.headers.get('x-key') }),
)(() => text('ok'));
// @ts-expect-error Nothing provides the user.
export const unmet: Handler = chainHandlers(perUser)(() => text('ok'));

redisStore(createClient());
redisStore(createClient5());
redisStore(createCluster({ rootNodes: [] }));
redisStore(createSentinel({ name: 'main', sentinelRootNodes: [] }));
redisStore(createSentinel5({ name: 'main', sentinelRootNodes: [] }));
redisStore(new Redis());
redisStore(new Redis5());
redisStore(new Cluster([]));
// @ts-expect-error The promise of a client is not one.
redisStore(createClient().connect());
