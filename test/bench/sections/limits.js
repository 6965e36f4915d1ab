import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip, gunzipSync } from 'node:zlib';
import { open } from '../../support/server.js';
import { load, median, printTable, withServers } from '../rig.js';
import { REQUEST_HEADERS } from '../service.js';

/** Memory and event-loop stalls under large and long loads. */
export default async function limits({ node, version, effort: { isSmoke } }) {
  const mb = isSmoke ? 8 : 1024;
  printTable(
    `Memory and stalls, Node ${version}`,
    ['Load', 'Result'],
    [
      [`${mb} MiB streamed to a slow client`, await streamed(node, mb, 'identity')],
      [`${mb} MiB streamed and gzipped to a slow client`, await streamed(node, mb, 'gzip')],
      ['A 5 MB body compressed 20 times', await stalls(node)],
      ['Heap over many requests', await heap(node, isSmoke ? 1_000 : 1_000_000)],
    ],
  );
}

function streamed(node, mb, coding) {
  return withServers(node, [['large']], async ([server]) => {
    const before = await server.ask({ collect: true });
    const response = await open(`${server.url}/stream?mb=${mb}`, {
      headers: { ...REQUEST_HEADERS, 'accept-encoding': coding },
    });
    let received = 0;
    let pauses = 0;
    let rssMb = 0;
    for await (const chunk of coding === 'gzip'
      ? response.pipe(createGunzip({ chunkSize: 65_536 }))
      : response) {
      received += chunk.length;
      if (received < pauses * 2 ** 22) continue;
      // A long stop at first, and then a short one every 4 MiB.
      await sleep(pauses++ === 0 ? 1_000 : 20);
      rssMb = Math.max(rssMb, (await server.ask()).rssMb);
    }
    assert.equal(received, mb * 2 ** 20);
    return `${Math.round(rssMb - before.rssMb)} MB of extra memory`;
  });
}

// On both cores: on one, the operating system would hand the event loop's time to the compressing thread.
function stalls(node) {
  return withServers(node, [['large', { cores: 'both', withBodies: true }]], async ([server]) => {
    const get = async () =>
      Buffer.concat(await (await open(`${server.url}/big`, { headers: REQUEST_HEADERS })).toArray());
    const { bigBytes } = await server.ask({ collect: true });
    assert.equal(gunzipSync(await get()).length, bigBytes + '[1,]'.length);
    await server.ask();
    const longest = [];
    for (let count = 0; count < 20; count++) {
      await get();
      longest.push((await server.ask()).stallMs);
    }
    return `longest event-loop stall: ${median(longest).toFixed(1)} ms in the median request, ${Math.max(...longest).toFixed(1)} ms in the worst`;
  });
}

function heap(node, total) {
  return withServers(node, [['plyware']], async ([server]) => {
    const paths = ['/small', '/same', '/fresh', '/small'];
    for (const path of paths) await load(server.url + path, { seconds: 1 });
    const before = await server.ask({ collect: true });
    let requests = 0;
    for (let turn = 0; requests < total && turn < 200; turn++) {
      requests += (await load(server.url + paths[turn % paths.length], { seconds: 2 })).requests;
    }
    const after = await server.ask({ collect: true });
    return `${before.heapMb.toFixed(1)} MB before, ${after.heapMb.toFixed(1)} MB after ${requests.toLocaleString('en')} requests`;
  });
}
