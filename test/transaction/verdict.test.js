import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { chainHandlers, empty, json, redirect, stream } from '@plyware/core';
import { afterVerdict } from '@plyware/core/kit';
import { transaction, transactionAccessor } from '@plyware/transaction';
import test from 'ava';
import { eventually } from '../support/async.js';
import { call, start } from '../support/server.js';
import { created, gate, never, run, runTimed, send } from './harness.js';
import { fakeLibrary, serverError } from './library.js';

const conflict = () => Promise.reject(serverError('40001'));
const refused = () => empty({ status: 422 });
const noted = () => redirect('/sorry', { status: 303 }).with({ error: new Error('No funds.') });

/** A handler that notes in `calls` which of its two callbacks are called. */
const noting = (calls, answer) => (context) => {
  context.afterCommit(() => calls.push('commit'));
  context.afterRollback(() => calls.push('rollback'));
  return answer(context);
};

const ENDINGS = [
  ['a success', {}, created, '201', 'committed'],
  ['a refusal', {}, refused, '422', 'rolledBack'],
  ['a redirect that carries an error', {}, noted, '303', 'rolledBack'],
  ['rollbackOnly', {}, ({ rollbackOnly }) => created(rollbackOnly()), '201', 'rolledBack'],
  ['a failed commit', { commit: conflict }, created, '500 commit_failed', 'rolledBack'],
  [
    'a lost commit',
    { commit: () => Promise.reject(new Error('Cut.')) },
    created,
    '500 commit_unknown',
    'unknown',
  ],
];

for (const [name, library, answer, expected, verdict] of ENDINGS) {
  test(`after ${name}, callbacks and the layers on both sides learn "${verdict}"`, async (t) => {
    const { driver, log } = fakeLibrary(library);
    const [calls, heard] = [[], []];
    const listening = (side) => (next) => async (request) =>
      afterVerdict(request, await next(request), async (given, response) => {
        heard.push([side, given, log.at(-1)]);
        return response.with({ headers: { [side]: 'yes' } });
      });
    const stack = chainHandlers(listening('outer'), transaction({ driver }), listening('inner'));
    const result = await send(stack(({ context }) => noting(calls, answer)(context)));

    const end = verdict === 'committed' ? 'committed' : 'rolled back';
    t.deepEqual(
      [result.answer, result.headers.get('inner'), result.headers.get('outer')],
      [expected, 'yes', 'yes'],
    );
    t.deepEqual(heard, [
      ['inner', verdict, end],
      ['outer', verdict, end],
    ]);
    t.deepEqual(calls, { committed: ['commit'], rolledBack: ['rollback'], unknown: [] }[verdict]);
  });
}

test('commitWhen overrules an error, but not rollbackOnly', async (t) => {
  const { driver, log } = fakeLibrary();
  await run({ driver, commitWhen: () => true }, noted);
  t.is(log.at(-1), 'committed');
  await run({ driver, commitWhen: () => true }, ({ rollbackOnly }) => created(rollbackOnly()));
  t.is(log.at(-1), 'rolled back');
});

test('rollbackOnly in a nested layer rolls back the whole request, and after the commit it throws', async (t) => {
  const { driver, log } = fakeLibrary();
  const nested = chainHandlers(transaction({ driver }), transaction({ driver }));
  const { answer } = await send(nested(({ context }) => created(context.rollbackOnly())));
  t.deepEqual([answer, log.at(-1)], ['201', 'rolled back']);

  let late;
  await run({ driver }, ({ rollbackOnly }) => {
    late = rollbackOnly;
    return created();
  });
  t.throws(late, { message: /after the commit.*commitAfter/ });
});

test("an undone savepoint's afterRollback runs although the request commits", async (t) => {
  const { driver } = fakeLibrary();
  const calls = [];
  const inner = transaction({ driver })(({ context }) => noting(calls, refused)(context));
  const { answer } = await run({ driver }, async (_, request) => created(await inner(request)));
  t.deepEqual([answer, calls], ['201', ['rollback']]);
});

for (const method of ['POST', 'GET']) {
  test(`afterRollback runs when a ${method} is refused or times out, even if it is added later`, async (t) => {
    const { driver } = fakeLibrary();
    const calls = [];
    await run({ driver }, noting(calls, refused), { method });
    const stall = gate();
    const result = runTimed(
      { driver },
      noting(calls, (context) => stall.pass(context).then(never)),
      { method },
    );
    const { afterRollback } = await stall.reached;
    result.expire();
    await eventually(() => calls.length === 2);
    afterRollback(() => calls.push('late'));
    t.deepEqual([(await result).answer, calls], ['504 timeout', ['rollback', 'rollback', 'late']]);
  });
}

test("a retry waits for the last try's afterRollback", async (t) => {
  const calls = [];
  await run({ driver: fakeLibrary().driver, retries: 1 }, ({ afterRollback }) => {
    afterRollback(() => sleep(50).then(() => calls.push('cleaned')));
    return calls.push('tried') === 1 ? conflict() : created();
  });
  t.deepEqual(calls, ['tried', 'cleaned', 'tried']);
});

for (const [hook, answer] of [
  ['afterCommit', created],
  ['afterRollback', refused],
]) {
  test(`a shutdown waits for ${hook} callbacks, before onClose`, async (t) => {
    const [work, calls] = [gate(), []];
    const handler = transaction({ driver: fakeLibrary().driver })(({ context }) =>
      answer(context[hook](() => work.pass().then(() => calls.push('callback')))),
    );
    const { server, url } = await start(t, handler, { onClose: () => calls.push('onClose') });
    await call(url, { method: 'POST' });
    const closed = server.close({ graceMs: 120_000, drainDelayMs: 0 });
    await sleep(100);
    work.open();
    await closed;
    t.deepEqual(calls, ['callback', 'onClose']);
  });
}

const streamOf = (parts, init) => stream(parts(), init);

test("commitAfter: 'body' lets a streamed body query, and commits before a byte is sent", async (t) => {
  const { driver, log } = fakeLibrary();
  const result = await run({ driver, commitAfter: 'body' }, ({ tx }) =>
    streamOf(async function* () {
      yield 'grüß ';
      await tx.query('write');
      yield Buffer.from('dich');
    }),
  );
  t.deepEqual([result.text, log[0], log.at(-1)], ['grüß dich', 'write', 'committed']);
});

for (const [name, end, expected, message, init] of [
  ['fails', () => Promise.reject(new Error('Broken.')), '500 internal_server_error', /Broken/],
  ['is too long', () => '123', '500 internal_server_error', /over 4 bytes \(maxResponseBytes\)/],
  [
    'is shorter than it said',
    () => '',
    '500 internal_server_error',
    /declared/,
    { headers: { 'content-length': '3' } },
  ],
  ['calls rollbackOnly', ({ rollbackOnly }) => rollbackOnly() ?? '12', '200', /^$/],
]) {
  test(`with commitAfter: 'body', a body that ${name} stores nothing`, async (t) => {
    const { driver, log } = fakeLibrary();
    const { answer, reports } = await run({ driver, commitAfter: 'body', maxResponseBytes: 4 }, (context) =>
      streamOf(async function* () {
        yield 'ab';
        yield await end(context);
      }, init),
    );
    t.deepEqual([answer, log], [expected, ['rolled back']]);
    t.regex(reports[0]?.message ?? '', message);
  });
}

test("with commitAfter: 'body', a conflict in the body is retried, and a timeout rolls back", async (t) => {
  const { driver, log } = fakeLibrary();
  const bodyFrom = (make) => () =>
    streamOf(async function* () {
      yield await make();
    });
  const retried = await run(
    { driver, commitAfter: 'body', retries: 1 },
    bodyFrom(() => (log.length ? 'second' : conflict())),
  );
  t.deepEqual([retried.text, retried.reports], ['second', []]);

  const stall = gate();
  const result = runTimed({ driver, commitAfter: 'body' }, bodyFrom(stall.pass));
  await stall.reached;
  result.expire();
  await eventually(() => log.at(-1) === 'rolled back');
  t.like(await result, { answer: '504 timeout', reports: { length: 0 } });
});

test("the accessor works in a GET's streamed body, of each kind", async (t) => {
  const { driver } = fakeLibrary();
  const current = transactionAccessor(driver);
  const part = (tx) => String(current().tx === tx);
  async function* parts(tx) {
    yield part(tx);
    await new Promise(setImmediate);
    yield part(tx);
  }
  function pulled(tx) {
    let count = 0;
    const pull = (controller) =>
      count++ < 2 ? controller.enqueue(Buffer.from(part(tx))) : controller.close();
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }
  for (const source of [parts, pulled, (tx) => Readable.from(parts(tx))]) {
    const { url } = await start(
      t,
      transaction({ driver })(({ context }) => stream(source(context.tx))),
    );
    t.is((await call(url)).text, 'truetrue');
  }
});

test('settings reach the driver as text, and an inner layer inherits them', async (t) => {
  const { driver: plain } = fakeLibrary();
  const given = [];
  const spy = (method) => (settings, report) =>
    given.push(settings.variables) && plain[method](settings, report);
  const driver = { ...plain, takesSettings: true, begin: spy('begin'), direct: spy('direct') };
  const nest = (outer, inner) =>
    send(chainHandlers(transaction({ driver, ...outer }), transaction({ driver, ...inner }))(() => json(1)));
  const settings = () => ({ 'app.tenant': 7, 'app.user': undefined });
  const variables = [
    ['app.tenant', '7'],
    ['app.user', ''],
  ];

  await nest({ settings, methods: ['PUT'] }, {});
  t.deepEqual(given, [variables, variables]);
  t.is((await nest({ settings }, { settings })).answer, '200');
  for (const [outer, inner, message] of [
    [settings, () => ({ 'app.tenant': 8 }), /cannot change the setting "app.tenant"/],
    [() => ({ role: undefined }), undefined, /gave undefined for "role"/],
    [() => ({ 'app.user': { id: 1 } }), undefined, /type object for "app.user"/],
    [async () => ({}), undefined, /cannot be async/],
  ]) {
    t.regex((await nest({ settings: outer }, { settings: inner })).reports[0].message, message);
  }
  t.throws(() => transaction({ driver: plain, settings }), { message: /"settings" needs PostgreSQL/ });
});
