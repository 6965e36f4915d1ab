import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import net from 'node:net';
import { join } from 'node:path';
import { createDaemon, freePort } from './daemon.js';
import { findProgram } from './needs.js';

/** The paths of the programs, or undefined without them: `needing(test, 'nginx', hasNginx)`. */
export const hasNginx = findProgram('nginx');
export const hasHaproxy = findProgram('haproxy');
export const hasPgBouncer = findProgram('pgbouncer');

/**
 * Starts a private nginx, `{ port, url, folder, stop }`. Call `stop()` in the end.
 * @param config Given `{ port, folder }`, it returns the inside of the `http` block, which must listen on
 *   127.0.0.1 at that port. It may write files that nginx is to read, such as certificates, into the folder.
 */
export function startNginx(config) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  return startProxy(
    hasNginx,
    ['-p', '.', '-e', 'stderr', '-c', 'config'],
    async (place) => `
    daemon off;
    master_process off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
      ${await config(place)}
    }
  `,
  );
}

/**
 * Starts a private HAProxy, `{ port, url, folder, stop }`. Call `stop()` in the end.
 * @param config As for nginx, but it returns sections, one of which binds the port. They default to HTTP mode.
 */
export function startHaproxy(config) {
  return startProxy(hasHaproxy, ['-db', '-f', 'config'], async (place) =>
    `
    global
      maxconn 256
      nbthread 1
    defaults
      mode http
      timeout connect 1m
      timeout client 2m
      timeout server 2m
    ${await config(place)}
  `.concat('\n'),
  );
}

/**
 * Starts a private PgBouncer. Its `config` and `url` stand in for the database's own. Call `stop()` in the end.
 * @param database From `createDatabase` of `startPostgres`.
 * @param settings More settings, such as `{ default_pool_size: 1 }`. It pools by transaction unless told otherwise.
 */
export async function startPgBouncer(database, settings = {}) {
  const { host, port, user, database: name } = database.config;
  const bouncer = await startProxy(hasPgBouncer, ['config'], (place) => {
    writeFileSync(join(place.folder, 'users'), `"${user}" ""\n`);
    const lines = Object.entries({
      listen_addr: '127.0.0.1',
      listen_port: place.port,
      unix_socket_dir: '',
      auth_type: 'trust',
      auth_file: 'users',
      admin_users: user,
      pool_mode: 'transaction',
      ...settings,
    }).map((entry) => entry.join(' = '));
    return ['[databases]', `${name} = host=${host} port=${port}`, '[pgbouncer]', ...lines, ''].join('\n');
  });
  return {
    ...bouncer,
    config: { ...database.config, port: bouncer.port },
    url: `postgres://${user}@127.0.0.1:${bouncer.port}/${name}`,
  };
}

async function startProxy(program, args, configure) {
  const daemon = createDaemon('nobody', 'SIGKILL');
  const { folder } = daemon;
  const port = await freePort();
  writeFileSync(join(folder, 'config'), await configure({ port, folder }));
  await daemon.start(program, args, async () => {
    const socket = net.connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  });
  return {
    port,
    folder,
    url: `http://127.0.0.1:${port}`,
    async stop() {
      await daemon.halt();
      daemon.remove();
    },
  };
}
