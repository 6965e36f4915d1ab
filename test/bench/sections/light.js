import assert from 'node:assert/strict';
import { call } from '../../support/server.js';
import { cpuPerRequest, median, printTable, ratio, withServers } from '../rig.js';
import { REQUEST_HEADERS, SERVERS } from '../service.js';
import { verify } from '../verify.js';

const NAMES = ['bare', 'plyware', 'fastify'];
const PER_SECOND = 2_000;

/** A server that is not saturated, as most are. */
export default async function light({ node, version, effort }) {
  const generator = [
    'open-loop',
    { cores: 'load', connections: 50, path: '/small', headers: REQUEST_HEADERS },
  ];
  await withServers(node, [generator, ...NAMES.map((name) => [name])], async ([source, ...servers]) => {
    for (const server of servers) await verify(server, '/small');
    const targets = servers.map((server) => ({ server, path: '/small', connections: 1 }));
    const single = await cpuPerRequest(targets, effort);

    // One server at a time, since latency counts here. The first round warms the generator.
    const rounds = [];
    for (let round = effort.isSmoke ? 1 : 0; round <= effort.rounds; round++) {
      const figures = [];
      for (const server of servers) figures.push(await steady(source, server, effort.isSmoke ? 0.2 : 1));
      if (round > 0) rounds.push(figures);
    }
    const series = (name) => servers.map((_, index) => rounds.map((round) => round[index][name]));
    const row = (label, values, digits) => [
      label,
      ...values.map((one) => median(one).toFixed(digits)),
      `**${ratio(values[2], values[1]).toFixed(2)}**`,
    ];
    printTable(
      `17 B JSON at light load, Node ${version}`,
      ['Load', ...NAMES.map((name) => SERVERS[name]), 'Fastify ÷ Plyware'],
      [
        row('One connection: CPU µs', single, 1),
        row('2,000 a second over 50 connections: CPU µs', series('cpuUs'), 1),
        row('The same: p50 ms', series('p50'), 2),
        row('The same: p99 ms', series('p99'), 2),
      ],
    );
  });
}

async function steady(source, server, seconds) {
  const before = await server.ask();
  const query = new URLSearchParams({ port: new URL(server.url).port, perSecond: PER_SECOND, seconds });
  const { results } = (await call(`${source.url}/?${query}`)).json();
  assert.ok(
    results.every(({ status }) => status === 200),
    `A request to ${server.name} failed.`,
  );
  const times = results.map(({ ms }) => ms).sort((a, b) => a - b);
  const [p50, p99] = [0.5, 0.99].map((share) => times[Math.ceil(times.length * share) - 1]);
  return { p50, p99, cpuUs: ((await server.ask()).cpuUs - before.cpuUs) / results.length };
}
