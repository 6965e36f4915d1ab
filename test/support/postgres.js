import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { createDaemon, databaseMaker, freePort } from './daemon.js';
import { findProgram } from './needs.js';

const DEBIAN = '/usr/lib/postgresql';
const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
const SIGNALS = { fast: 'SIGINT', immediate: 'SIGQUIT' };

/** The path of `initdb`, or undefined without PostgreSQL: `needing(test, 'PostgreSQL', hasPostgres)`. */
export const hasPostgres = findProgram(
  'initdb',
  versions.map((version) => join(DEBIAN, version, 'bin')),
);

/**
 * Starts a private PostgreSQL on a free loopback port, and on a Unix socket in `folder`. Call `stop()` in the end.
 * @param settings More server settings, such as `{ max_connections: 200 }`.
 * @param tls Also takes TLS, with a certificate for 127.0.0.1 in `folder`/server.crt. Needs openssl.
 */
export async function startPostgres({ settings = {}, tls = false } = {}) {
  const programs = dirname(realpathSync(hasPostgres));
  const daemon = createDaemon('postgres', SIGNALS.immediate);
  const { folder } = daemon;
  const init = '-D data -U postgres -A trust -E UTF8 --no-locale --no-sync';
  await daemon.initialise(join(programs, 'initdb'), init.split(' '));
  if (tls) await makeCertificate(daemon);

  const port = await freePort();
  const flags = Object.entries({
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: folder,
    // What was written survives a crash of the server all the same: only the machine must stay up.
    fsync: 'off',
    shared_buffers: '32MB',
    ...(tls && { ssl: 'on', ssl_cert_file: '../server.crt', ssl_key_file: '../server.key' }),
    ...settings,
  }).map(([name, value]) => `--${name}=${value}`);

  /** `config` suits `new pg.Pool`. `query` runs on a connection of its own and gives the rows. */
  function database(name) {
    const config = { host: '127.0.0.1', port, user: 'postgres', database: name };
    async function query(sql, values) {
      const client = new pg.Client(config).on('error', () => {});
      await client.connect();
      return (await client.query(sql, values).finally(() => client.end())).rows;
    }
    return { name, config, url: `postgres://postgres@127.0.0.1:${port}/${name}`, query };
  }

  const admin = database('postgres');
  const start = () =>
    daemon.start(join(programs, 'postgres'), ['-D', 'data', ...flags], () => admin.query('select 1'));
  await start();

  return {
    port,
    folder,
    query: admin.query,
    /** A fresh database, `{ name, config, url, query }`, in which `schema` has been run. */
    createDatabase: databaseMaker(admin, database),
    /** Goes down and comes back on the same port with the same data. "immediate" is a crash. */
    async restart(mode = 'fast') {
      await daemon.halt(SIGNALS[mode]);
      await start();
    },
    async stop() {
      await daemon.halt();
      daemon.remove();
    },
  };
}

function makeCertificate(daemon) {
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout server.key';
  const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  return daemon.run('openssl', `req -x509 -days 2 -out server.crt ${key} ${subject}`.split(' '));
}
