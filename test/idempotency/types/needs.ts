import { PGlite } from '@electric-sql/pglite';
import { basicAuth } from '@plyware/auth';
import { chainHandlers, empty, type HttpRequest, inject, withValue } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { postgres, transaction } from '@plyware/transaction';
import pg from 'pg';

const pool = new pg.Pool();
const store = postgresStore();
const signedIn = basicAuth({ realm: 'shop', users: { ann: 'secret' } });
const inTransaction = transaction({ driver: postgres(pool) });
const ok = () => empty();

inject(chainHandlers(signedIn, idempotency())(ok));
inject(chainHandlers(signedIn, idempotency({ required: (request) => request.path === '/' }))(ok));
inject(chainHandlers(signedIn, inTransaction, idempotency({ store }))(ok));
inject(chainHandlers(inTransaction, idempotency({ store, scope: (request) => request.ip }))(ok));
store.deleteExpired(pool);
store.deleteExpired(new PGlite());

// @ts-expect-error: the default scope needs a user
inject(chainHandlers(idempotency())(ok));
// @ts-expect-error: the store needs a transaction
inject(chainHandlers(signedIn, idempotency({ store }))(ok));

const byTeam = idempotency({ scope: (request: HttpRequest<{ team: number }>) => request.context.team });
inject(chainHandlers(withValue('team', 7), byTeam)(ok));
// @ts-expect-error: the scope needs a team
inject(chainHandlers(byTeam)(ok));
