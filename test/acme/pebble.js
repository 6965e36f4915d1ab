import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import https from 'node:https';
import net from 'node:net';
import { join } from 'node:path';
import { certificates, openssl } from '../support/certificates.js';
import { createDaemon, freePort } from '../support/daemon.js';
import { findProgram } from '../support/needs.js';

const [pebble, resolver] = [findProgram('pebble'), findProgram('pebble-challtestsrv')];
export const hasPebble = pebble && resolver && openssl;

/**
 * Starts a private ACME authority. Its own DNS server gives 127.0.0.1 for every name, and it looks for challenges on
 * `httpPort` there, so nothing leaves loopback. `root` signs what it issues, and `directoryCa` its own HTTPS.
 */
export async function startPebble() {
  const { ca, server } = await certificates();
  const ports = await Promise.all(Array.from({ length: 6 }, freePort));
  const [port, managementPort, dnsPort, resolverPort, httpPort, tlsPort] = ports;
  const at = (number) => `127.0.0.1:${number}`;
  const listens = (number) => async () => {
    const socket = net.connect(number, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  };

  const dns = createDaemon('nobody', 'SIGKILL');
  const unused = ['-http01=', '-https01=', '-tlsalpn01=', '-defaultIPv6='];
  const used = [`-dns01=${at(dnsPort)}`, `-management=${at(resolverPort)}`, '-defaultIPv4=127.0.0.1'];
  await dns.start(resolver, [...unused, ...used], listens(dnsPort));

  const daemon = createDaemon('nobody', 'SIGKILL');
  const config = {
    listenAddress: at(port),
    managementListenAddress: at(managementPort),
    certificate: 'cert',
    privateKey: 'key',
    httpPort,
    tlsPort,
  };
  for (const [name, text] of Object.entries({ ...server, config: JSON.stringify({ pebble: config }) }))
    writeFileSync(join(daemon.folder, name), text);
  const settings = ['PEBBLE_VA_NOSLEEP=1', 'PEBBLE_AUTHZREUSE=0', 'PEBBLE_WFE_NONCEREJECT=5'];
  const args = ['-i', ...settings, pebble, '-config=config', `-dnsserver=${at(dnsPort)}`];
  const isReady = () => Promise.all([listens(port)(), listens(managementPort)()]);
  await daemon.start('env', args, isReady).catch((error) => {
    dns.remove();
    throw error;
  });

  const [root] = await once(https.get(`https://${at(managementPort)}/roots/0`, { ca: ca.cert }), 'response');
  return {
    directoryUrl: `https://${at(port)}/dir`,
    directoryCa: ca.cert,
    root: (await root.toArray()).join(''),
    httpPort,
    async stop() {
      await Promise.all([daemon.halt(), dns.halt()]);
      daemon.remove();
      dns.remove();
    },
  };
}
