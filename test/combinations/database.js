import { setTimeout as sleep } from 'node:timers/promises';
import { callback } from '@plyware/transaction';
import { planted } from './actions.js';

const refusal = (code) => Object.assign(planted(), { code, severity: 'ERROR' });

/** What becomes of a COMMIT. `store` makes the rows last, and `tries` counts from 1. */
export const COMMITS = {
  works: (store) => store(),
  isSlow: (store) => sleep(30).then(store),
  isRefused() {
    throw refusal('23505');
  },
  conflictsOnce(store, tries) {
    if (tries === 1) throw refusal('40001');
    store();
  },
  isLostBefore() {
    throw planted();
  },
  isLostAfter(store) {
    store();
    throw planted();
  },
};

/** A driver that records what was stored. A row is a planned request, and names the fate of its commit. */
export function recordingDatabase() {
  const tries = new Map();
  const database = { attempted: new Set(), stored: [], openCount: 0 };

  async function run(work) {
    const rows = [];
    const savepoints = new Map();
    database.openCount++;
    try {
      await work({
        insert(row) {
          database.attempted.add(row.id);
          rows.push(row);
        },
        execute(sql) {
          const name = sql.split(' ').at(-1);
          if (/^savepoint/i.test(sql)) savepoints.set(name, rows.length);
          if (/^rollback to/i.test(sql)) rows.length = savepoints.get(name);
        },
      });
      if (rows.length === 0) return;
      const [{ id, commit }] = rows;
      tries.set(id, (tries.get(id) ?? 0) + 1);
      await COMMITS[commit](() => database.stored.push(...rows.map((row) => row.id)), tries.get(id));
    } finally {
      database.openCount--;
    }
  }

  database.driver = callback({ run, direct: {}, execute: async (tx, sql) => tx.execute(sql) });
  return database;
}
