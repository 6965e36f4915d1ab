import type { FleetSnapshot } from '../../figures/fleet-snapshot.js';
import { drawCharts, type Sample } from './charts.js';
import { find, setText } from './dom.js';
import { count, plural } from './figures.js';
import { drawBreakers, drawInstances, drawRoutes } from './tables.js';

declare const location: { readonly href: string };
declare const document: { readonly hidden: boolean };

/** Reads the figures once a second, for as long as the page is in view, and keeps two minutes of them. */
export async function start(): Promise<never> {
  let samples: Sample[] = [];
  let lastReadMs = Number.NEGATIVE_INFINITY;
  for (;;) {
    const turn = new Promise((resolve) => setTimeout(resolve, 1_000));
    const fleet = document.hidden ? undefined : await readFleet().catch(showFailure);
    if (fleet) {
      const atMs = performance.now();
      // After a break, "recent" may be the average of all the time that nobody looked.
      if (atMs - lastReadMs < 10_000) samples.push({ ...fleet.recent, atMs });
      samples = samples.filter((sample) => atMs - sample.atMs <= 120_000);
      lastReadMs = atMs;
      show(fleet, samples);
    }
    await turn;
  }
}

export async function readFleet(): Promise<FleetSnapshot> {
  const url = new URL(location.href);
  url.searchParams.set('format', 'live');
  // fetch refuses a URL with credentials. The browser remembers them and sends them all the same.
  url.username = '';
  url.password = '';
  const response = await fetch(url, { signal: AbortSignal.timeout(10_000) }).catch(() => undefined);
  if (!response) throw new Error('The server does not answer.');
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return (await response.json()) as FleetSnapshot;
}

export function show(fleet: FleetSnapshot, samples: readonly Sample[]): void {
  const { complete, instances, totalCount, inFlight } = fleet;
  if (complete) showConnection('Live', 'good', '');
  else
    showConnection('Partial', 'warn', 'The store cannot be read. These figures are of one instance alone.');
  const summary = [
    plural(instances.length, 'instance'),
    plural(totalCount, 'request'),
    `${count(inFlight)} in flight`,
  ];
  setText(find('#summary'), summary.join(' · '));
  drawCharts(samples);
  drawRoutes(fleet);
  drawBreakers(fleet);
  drawInstances(fleet);
}

export function showFailure(error: Error): undefined {
  showConnection('Offline', 'bad', `${error.message} The figures are the last that were seen.`);
}

export function showConnection(state: string, tone: string, notice: string): void {
  setText(find('#connection'), state);
  find('#connection').className = `badge ${tone}`;
  setText(find('#notice'), notice);
  find('#notice').hidden = notice === '';
}
