import assert from 'node:assert/strict';
import { call } from '../../support/server.js';
import { load, printTable, withServers } from '../rig.js';

const SERVICES = [
  { label: '2 ms of CPU', bottleneck: 'cpu', shedding: { maxEventLoopDelayMs: 20 } },
  { label: '20 ms in a pool of 10', bottleneck: 'pool', shedding: { maxConcurrent: 10 } },
];

/** What becomes of latency when requests arrive faster than a service can answer them. */
export default async function overload({ node, version, effort }) {
  const seconds = effort.isSmoke ? 0.5 : 10;
  const rows = [];
  for (const { label, bottleneck, shedding } of SERVICES) {
    const specs = [
      ['limited', { bottleneck }],
      ['limited', { bottleneck, shedding }],
      ['open-loop', { cores: 'load' }],
    ];
    await withServers(node, specs, async ([plain, guarded, generator]) => {
      const { perSecond: capacity } = await load(`${plain.url}/work`, { seconds: effort.seconds });
      const [[option, value]] = Object.entries(shedding);
      const sides = { none: plain, [`\`${option}: ${value}\``]: guarded };
      for (const times of [1, 3]) {
        const perSecond = Math.round(capacity * times);
        for (const [name, server] of Object.entries(sides)) {
          // At half of capacity, so that the code is warm and no queue is left.
          if (effort.warmSeconds > 0) await measure(generator, server, capacity / 2, 1);
          const figures = await measure(generator, server, perSecond, seconds);
          rows.push([label, `${times}× (${perSecond}/s)`, name, ...figures]);
        }
      }
    });
  }
  printTable(
    `Accepted requests under ${seconds} s of open-loop load, Node ${version}`,
    ['Each request takes', 'Load', 'loadShed', 'p50 ms', 'p99 ms', 'Accepted a second', 'Refused'],
    rows,
  );
}

async function measure(generator, server, perSecond, seconds) {
  const query = new URLSearchParams({ port: new URL(server.url).port, perSecond, seconds });
  const answer = await call(`${generator.url}/?${query}`);
  assert.equal(answer.status, 200, 'The load generator failed.');
  const { results, elapsedMs } = answer.json();
  const failed = results.find(({ status }) => status !== 200 && status !== 503);
  assert.equal(failed, undefined, `A request ended with ${failed?.status}.`);

  const accepted = results.filter(({ status }) => status === 200).map(({ ms }) => ms);
  accepted.sort((a, b) => a - b);
  return [
    ...[0.5, 0.99].map((share) => accepted[Math.ceil(accepted.length * share) - 1].toFixed(1)),
    Math.round((accepted.length * 1000) / elapsedMs),
    `${(100 - (100 * accepted.length) / results.length).toFixed(1)}%`,
  ];
}
