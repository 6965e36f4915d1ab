import { promisify } from 'node:util';
import grpc from '@grpc/grpc-js';
import { grpcHandler, notFound, serviceUnavailable, toGrpcError, validationError } from '@plyware/errors';
import test from 'ava';

const encode = (value) => Buffer.from(JSON.stringify(value));
const method = (name, responseStream) => ({
  path: `/shop.Orders/${name}`,
  requestStream: false,
  responseStream,
  requestSerialize: encode,
  responseSerialize: encode,
  requestDeserialize: JSON.parse,
  responseDeserialize: JSON.parse,
});
const SERVICE = { get: method('Get', false), list: method('List', true) };

async function start(t, work) {
  const reports = [];
  const handler = grpcHandler(work, { report: (error) => reports.push(error) });
  const server = new grpc.Server();
  server.addService(SERVICE, { get: handler, list: handler });
  const port = await promisify(server.bindAsync).call(
    server,
    '127.0.0.1:0',
    grpc.ServerCredentials.createInsecure(),
  );
  const Client = grpc.makeGenericClientConstructor(SERVICE, 'Orders');
  const client = new Client(`127.0.0.1:${port}`, grpc.credentials.createInsecure(), {
    'grpc.enable_http_proxy': 0,
  });
  t.teardown(() => {
    client.close();
    server.forceShutdown();
  });
  return { client, reports, get: promisify(client.get).bind(client) };
}

test('a handler returns its reply, and what it throws reaches the client as a status', async (t) => {
  const thrown = {
    missing: notFound('No such order.'),
    domain: Object.assign(new Error('x'), { toHttpError: () => notFound('Gone.') }),
    native: { code: grpc.status.ALREADY_EXISTS, details: 'Twice.' },
    bug: new Error('password=hunter2'),
    down: serviceUnavailable('Later.', { cause: new Error('no route') }),
  };
  const { get, reports } = await start(t, async ({ request }) => {
    if (request.kind) throw thrown[request.kind];
    return { id: 1 };
  });
  t.deepEqual(await get({}), { id: 1 });
  const statuses = [];
  for (const kind of Object.keys(thrown))
    statuses.push(await get({ kind }).catch(({ code, details }) => [code, details]));
  t.deepEqual(statuses, [
    [5, 'No such order.'],
    [5, 'Gone.'],
    [6, 'Twice.'],
    [13, 'Internal Server Error'],
    [14, 'Later.'],
  ]);
  t.deepEqual(reports, [thrown.bug, thrown.down]);
});

test('a streamed reply that fails ends with its status', async (t) => {
  const { client } = await start(t, async (call) => {
    call.write({ id: 1 });
    throw notFound('No more.');
  });
  await t.throwsAsync(client.list({}).toArray(), { code: 5, message: /No more/ });
});

test("another server's status is not passed on as our own", async (t) => {
  const { get } = await start(t, () => Promise.reject(notFound('Internal table name.')));
  t.like(toGrpcError(await get({}).catch((error) => error)), { code: 13, details: 'Internal Server Error' });
});

test('the client is told which fields are bad, however many there are', async (t) => {
  const { get } = await start(t, ({ request }) => {
    throw validationError(
      Array.from({ length: request.count }, (_, at) => ({ path: ['items', at], detail: 'Zu groß.' })),
    );
  });
  t.like(await get({ count: 2 }).catch((error) => error), {
    code: 3,
    details: 'The body is not valid.\n/items/0: Zu groß.\n/items/1: Zu groß.',
  });
  const { code, details } = await get({ count: 10_000 }).catch((error) => error);
  t.is(code, 3);
  t.true(details.length <= 2000);
});

test('an error whose toHttpError() throws is a reported INTERNAL', async (t) => {
  const error = Object.assign(new Error('x'), { toHttpError: () => null.status });
  const { get, reports } = await start(t, () => Promise.reject(error));
  t.is(toGrpcError(error).code, 13);
  await t.throwsAsync(get({}), { code: 13 });
  t.deepEqual(reports, [error]);
});

test('a handler that takes a callback is refused at set-up', (t) => {
  t.throws(() => grpcHandler((_call, _callback) => {}), { message: /takes the call alone/ });
});
