import { join } from 'node:path';
import mysql from 'mysql2/promise';
import { createDaemon, databaseMaker, freePort } from './daemon.js';
import { findProgram } from './needs.js';

const server = findProgram('mariadbd');
const installer = findProgram('mariadb-install-db');

/** For `needing(test, 'MariaDB', hasMariadb)`. */
export const hasMariadb = Boolean(server && installer);

/** Starts a private MariaDB on a free loopback port, and on `socketPath`. Call `stop()` in the end. */
export async function startMariadb() {
  const daemon = createDaemon('mysql', 'SIGKILL');
  const socketPath = join(daemon.folder, 'socket');
  const flags = [
    '--no-defaults',
    `--datadir=${join(daemon.folder, 'data')}`,
    `--tmpdir=${daemon.folder}`,
    '--innodb-buffer-pool-size=32M',
    '--innodb-log-file-size=8M',
    '--innodb-flush-log-at-trx-commit=2',
  ];
  await daemon.initialise(installer, [
    ...flags,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ]);
  const port = await freePort();

  /** `config` suits `createPool`. `query` runs on a connection of its own and gives the rows. */
  function database(name) {
    const config = { host: '127.0.0.1', port, user: 'root', database: name };
    async function query(sql, values) {
      const connection = await mysql.createConnection({ ...config, multipleStatements: true });
      return (await connection.query(sql, values).finally(() => connection.end()))[0];
    }
    return { name, config, query };
  }

  const admin = database('mysql');
  const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socketPath}`];
  await daemon.start(server, [...flags, ...address], () => admin.query('select 1'));

  return {
    port,
    socketPath,
    query: admin.query,
    /** A fresh database, `{ name, config, query }`, in which `schema` has been run. */
    createDatabase: databaseMaker(admin, database),
    async stop() {
      await daemon.halt();
      daemon.remove();
    },
  };
}
