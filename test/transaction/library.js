import { callback } from '@plyware/transaction';

/** A library with a `transaction` method and no database. `log` lists what it was asked to do. */
export function fakeLibrary({ commit = () => {} } = {}) {
  const log = [];
  const db = {
    query: async (sql) => void log.push(sql),
    async transaction(work) {
      try {
        await work({ query: db.query });
        await commit();
        log.push('committed');
      } catch (error) {
        log.push('rolled back');
        throw error;
      }
    },
  };
  return { log, db, driver: callback({ run: db.transaction, direct: db }) };
}

/** An error as PostgreSQL's clients make it. */
export function serverError(code, severity = 'ERROR') {
  return Object.assign(new Error(`error ${code}`), { code, severity });
}
