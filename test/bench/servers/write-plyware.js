import { chainHandlers, json } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { serve } from '@plyware/node';
import { router } from '@plyware/router';
import { timeout } from '@plyware/timeout';
import { postgres, transaction } from '@plyware/transaction';
import pg from 'pg';
import { INSERT, TIMEOUT_MS } from '../service.js';

export default ({ config, hasKeys = false }) => {
  const stack = chainHandlers(
    timeout({ ms: TIMEOUT_MS }),
    transaction({ driver: postgres(new pg.Pool(config)) }),
    hasKeys && idempotency({ store: postgresStore(), scope: () => 'ann' }),
  );
  const routes = router((r) =>
    r.post('/items', async (request) => {
      const { item } = await request.json();
      const { rows } = await request.context.tx.query(INSERT, [item]);
      return json(rows[0], { status: 201 });
    }),
  );
  return serve(stack(routes), { port: 0 });
};
