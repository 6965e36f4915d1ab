import type { FleetSnapshot, InstanceSummary } from '../../figures/fleet-snapshot.js';
import type { TrafficSummary } from '../../figures/snapshot.js';
import { type Content, type Element, element, find } from './dom.js';
import { age, count, duration, percent, rounded } from './figures.js';

/** A column of the class "detail" is left out on a narrow screen. */
type Column<Row> = readonly [title: string, cell: (row: Row) => Content, className?: 'detail'];

export function drawRoutes({ routes }: FleetSnapshot): void {
  const rows = Object.entries(routes).map(([route, figures]) => ({ route, ...figures }));
  // By name and not by count, so that rows stay where they are while someone reads them.
  drawTable('routes', rows, [
    ['Route', ({ route }) => named(route)],
    ['In flight', ({ inFlight }) => count(inFlight), 'detail'],
    ['Requests', ({ totalCount }) => count(totalCount)],
    ['4xx', (row) => shareOf(row, '4', 'warn'), 'detail'],
    ['5xx', (row) => shareOf(row, '5', 'bad')],
    ['p50', ({ p50Ms }) => duration(p50Ms), 'detail'],
    ['p90', ({ p90Ms }) => duration(p90Ms), 'detail'],
    ['p99', ({ p99Ms }) => duration(p99Ms)],
  ]);
}

export function drawBreakers({ breakers }: FleetSnapshot): void {
  const tones = { closed: 'good', 'half-open': 'warn', open: 'bad' };
  const rows = Object.entries(breakers).map(([name, figures]) => ({ name, ...figures }));
  drawTable('breakers', rows, [
    ['Breaker', ({ name, openKeys }) => named(name, openKeys.filter((key) => key !== 'default').join(', '))],
    ['State', ({ state }) => element('span', `badge ${tones[state]}`, state)],
    ['Succeeded', ({ successCount }) => count(successCount), 'detail'],
    ['Failed', ({ failureCount }) => count(failureCount)],
    ['Refused', ({ refusedCount }) => count(refusedCount)],
  ]);
}

export function drawInstances({ instances }: FleetSnapshot): void {
  drawTable('instances', instances, [
    ['Instance', ({ name, self }) => named(name, self && instances.length > 1 ? 'this one' : '')],
    ['State', standingOf],
    ['Up for', ({ upTimeSec }) => age(upTimeSec), 'detail'],
    ['Per second', ({ late, recent }) => (late ? '–' : rounded(recent.requestsPerSec))],
    ['In flight', ({ inFlight }) => count(inFlight), 'detail'],
    ['Requests', ({ totalCount }) => count(totalCount), 'detail'],
    ['5xx', (row) => shareOf(row, '5', 'bad')],
    ['p99', ({ p99Ms }) => duration(p99Ms), 'detail'],
  ]);
}

export function drawTable<Row>(id: string, rows: readonly Row[], columns: readonly Column<Row>[]): void {
  const head = columns.map(([title, , className = '']) => element('th', className, title));
  const body = rows.map((row) => {
    const cells = columns.map(([, cell, className = ''], at) =>
      element(at ? 'td' : 'th', className, cell(row)),
    );
    return element('tr', '', ...cells);
  });
  find(`#${id}`).hidden = rows.length === 0;
  find(`#${id} table`).replaceChildren(
    element('thead', '', element('tr', '', ...head)),
    element('tbody', '', ...body),
  );
}

export function named(name: string, note = ''): Element {
  return element('div', '', element('code', '', name), note && element('small', '', note));
}

/** The share of statuses that start with `digit`. It is coloured from one in a hundred. */
export function shareOf(
  { statusCodeCount, totalCount }: TrafficSummary,
  digit: string,
  tone: string,
): Element {
  const matching = Object.entries(statusCodeCount).filter(([status]) => status.startsWith(digit));
  const share = matching.reduce((sum, [, times]) => sum + times, 0) / Math.max(1, totalCount);
  return element('span', share >= 0.01 ? tone : '', percent(share));
}

export function standingOf({ late, ageMs }: InstanceSummary): Element {
  return late
    ? element('span', 'badge warn', `silent ${age(ageMs / 1_000)}`)
    : element('span', 'badge good', 'up');
}
