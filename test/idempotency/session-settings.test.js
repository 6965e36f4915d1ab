import { chainHandlers, empty } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { postgres, transaction } from '@plyware/transaction';
import { it, openDatabase } from '../transaction/pg-database.js';
import { asAnn, post, summary } from './client.js';

const RLS = 'alter table idempotency_keys enable row level security; create policy own on idempotency_keys';
const NO_TENANT = `coalesce(current_setting('app.tenant', true), '') = ''`;

const CHANGES = {
  'a role that a policy leaves out': ['set local role tenant', `${RLS} to app using (true)`],
  'a role for the whole session': ['set role tenant', `${RLS} to app using (true)`],
  'a search path': ['set local search_path = nowhere', ''],
  'a variable that a policy reads': [`set local app.tenant = 'a'`, `${RLS} using (${NO_TENANT})`],
  "a variable that a policy's function reads": [
    `set local app.tenant = 'a'`,
    `create function free() returns boolean language sql as $$ select ${NO_TENANT} $$; ${RLS} using (free())`,
  ],
};

const STORES = {
  'with COMMIT': postgresStore,
  'through the option query': () => postgresStore({ query: (tx, sql, values) => tx.query(sql, values) }),
};

async function open(t, store, change, schema) {
  const db = await openDatabase(t, { schema: `${store.schema} ${schema}`, max: 1 });
  let id = 0;
  const handler = chainHandlers(
    asAnn,
    transaction({ driver: postgres(db.pool) }),
    idempotency({ store }),
  )(async ({ context: { tx } }) => {
    await tx.query('insert into orders values ($1)', [++id]);
    await tx.query(change);
    return empty({ status: 201 });
  });
  return { ...db, pay: (key) => post(handler, key) };
}

for (const [how, makeStore] of Object.entries(STORES)) {
  for (const [what, [change, schema]] of Object.entries(CHANGES)) {
    it(`saved ${how}, a response is replayed after the handler has set ${what}`, async (t) => {
      const { pay, stored } = await open(t, makeStore(), change, schema);
      for (const key of ['a', 'b'])
        t.deepEqual([await summary(pay(key)), await summary(pay(key))], ['201', '201 replayed']);
      t.deepEqual(await stored(), [1, 2]);
    });
  }

  it(`saved ${how}, deferred triggers still run under the handler's settings`, async (t) => {
    const { pay } = await open(
      t,
      makeStore(),
      'set local role tenant',
      `create function hook() returns trigger language plpgsql as $$ begin assert current_user = 'tenant'; return null; end $$;
       create constraint trigger hook after insert on orders initially deferred for each row execute function hook()`,
    );
    t.is(await summary(pay('a')), '201');
  });

  it(`saved ${how}, a key that stays hidden fails the request by name`, async (t) => {
    const policy = `${RLS} using (not exists (select from orders))`;
    const { pay, stored, isIdle } = await open(t, makeStore(), 'select 1', policy);
    const { status, reports } = await pay('a');
    t.deepEqual([status, await stored()], [500, []]);
    t.regex(reports[0].message, /Row level security hides the Idempotency-Key/);
    await isIdle();
  });
}
