import { once } from 'node:events';
import net from 'node:net';

/** A statement that is only COMMIT, as PostgreSQL's and MySQL's clients send it without TLS. */
const COMMIT = /\p{Cc}commit;?\0?$/iu;
const CANCEL_REQUEST = 80877102;

/**
 * A TCP relay to a database on a loopback port, which can break the link around COMMIT. The faults are
 * "cut-before" and "stall-before" (the server never gets the COMMIT), and "cut-after" and "stall-after"
 * (the server has answered it, and the client never hears). A stalled link stays silent until one end closes it.
 * "freeze-before" is a stall in which the client does not even hear that the server has gone.
 * @param onCommit Asked at each COMMIT for a fault, or for undefined to let it through.
 */
export async function startRelay(targetPort, { onCommit = () => undefined } = {}) {
  const links = new Set();
  const planned = [];
  const counts = { trips: 0, cancels: 0 };

  const server = net.createServer({ noDelay: true }, (client) => {
    const database = net.connect({ port: targetPort, host: '127.0.0.1', noDelay: true });
    let isStalled = false;
    let isFrozen = false;
    let onAnswer;
    let isWaiting = false;
    const link = {
      cut() {
        client.destroy();
        database.destroy();
      },
      stall() {
        isStalled = true;
      },
      freeze() {
        isStalled = isFrozen = true;
      },
    };
    links.add(link);

    client.on('data', (data) => {
      if (isStalled) return;
      if (data.length === 16 && data.readInt32BE(4) === CANCEL_REQUEST) counts.cancels++;
      else if (!isWaiting) counts.trips++;
      isWaiting = true;
      const plan =
        COMMIT.test(data.toString('latin1', Math.max(0, data.length - 9))) &&
        (planned.shift() ?? { fault: onCommit() });
      if (!plan?.fault) return database.write(data);
      const [action, moment] = plan.fault.split('-');
      const strike = () => {
        link[action]();
        plan.resolve?.();
      };
      if (moment === 'before') return strike();
      onAnswer = strike;
      database.write(data);
    });
    database.on('data', (data) => {
      isWaiting = false;
      if (onAnswer) onAnswer();
      else if (!isStalled) client.write(data);
    });
    client.on('error', link.cut).on('close', () => {
      links.delete(link);
      database.end();
    });
    database.on('error', () => isFrozen || link.cut()).on('close', () => isFrozen || client.end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  function all(action) {
    for (const link of links) link[action]();
  }

  return {
    port: server.address().port,
    /** How often a client has written and then waited for the server, and how many of PostgreSQL's cancels came. */
    counts,
    countLinks: () => links.size,
    /** Plans a fault for the next COMMIT. Resolves when it has struck. */
    atNextCommit: (fault) => new Promise((resolve) => planned.push({ fault, resolve })),
    /** Cuts the links that are open now. Later ones work. */
    cut: () => all('cut'),
    /** Silences the links that are open now. Later ones work. */
    stall: () => all('stall'),
    async close() {
      all('cut');
      await once(server.close(), 'close');
    },
  };
}
