import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import pg from 'pg';

test('a driver in place of the options is refused with the fix', (t) => {
  t.throws(() => transaction(postgres(new pg.Pool())), { message: /Write transaction\(\{ driver \}\)/ });
});
