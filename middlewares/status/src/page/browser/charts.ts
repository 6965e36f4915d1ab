import type { RecentSummary } from '../../figures/fleet-snapshot.js';
import { type Element, element, find, shape } from './dom.js';
import { duration, percent, rounded } from './figures.js';

export interface Sample extends RecentSummary {
  /** On the browser's monotonic clock. */
  readonly atMs: number;
}

interface Series {
  readonly field: keyof RecentSummary;
  readonly label: string;
  readonly tone: string;
}

interface Chart {
  readonly id: string;
  readonly title: string;
  readonly write: (value: number) => string;
  /** The lowest top of the scale, so that next to nothing does not fill the chart. */
  readonly minTop: number;
  readonly series: readonly Series[];
}

interface Frame {
  readonly endMs: number;
  readonly spanMs: number;
  readonly top: number;
}

export function drawCharts(samples: readonly Sample[]): void {
  const rate: Series[] = [{ field: 'requestsPerSec', label: 'per second', tone: 'blue' }];
  const errors: Series[] = [{ field: 'errorRate', label: 'answered with 5xx', tone: 'bad' }];
  const latency: Series[] = [
    { field: 'p50Ms', label: 'p50', tone: 'teal' },
    { field: 'p90Ms', label: 'p90', tone: 'blue' },
    { field: 'p99Ms', label: 'p99', tone: 'violet' },
  ];
  drawChart({ id: 'rate', title: 'Requests', write: rounded, minTop: 2, series: rate }, samples);
  drawChart({ id: 'latency', title: 'Latency', write: duration, minTop: 1, series: latency }, samples);
  drawChart({ id: 'errors', title: 'Error rate', write: percent, minTop: 0.01, series: errors }, samples);
}

export function drawChart({ id, title, write, minTop, series }: Chart, samples: readonly Sample[]): void {
  const last = samples.at(-1);
  const endMs = last?.atMs ?? 0;
  // The time axis grows with the history, by half a minute at a time.
  const spanMs = Math.max(1, Math.ceil((endMs - (samples[0]?.atMs ?? 0)) / 30_000)) * 30_000;
  const top = roundUp(Math.max(minTop, ...series.flatMap(({ field }) => samples.map((one) => one[field]))));

  const readings = series.map(({ field, label, tone }) => {
    const reading = last && hasValue(last, field) ? write(last[field]) : '–';
    const [number = '', unit = ''] = reading.split(/(?= )/);
    return element(
      'p',
      tone,
      element('b', '', number, element('span', '', unit)),
      element('small', '', label),
    );
  });
  const picture = shape(
    'svg',
    { viewBox: '0 0 100 100', preserveAspectRatio: 'none', role: 'img', 'aria-label': `${title} over time` },
    shape('path', { class: 'rules', d: 'M0,0H100M0,50H100M0,100H100' }),
    ...series.flatMap((one) => drawSeries(one, samples, { endMs, spanMs, top })),
  );
  const values = axis('upright', [write(top), write(top / 2), '0']);
  const times = axis('', [`${spanMs / 1_000} s ago`, 'now']);
  find(`#${id}`).replaceChildren(
    element('h2', '', title),
    element('div', 'readings', ...readings),
    element('div', 'plot', picture, values, times),
  );
}

export function drawSeries({ field, tone }: Series, samples: readonly Sample[], frame: Frame): Element[] {
  let line = '';
  let area = '';
  for (const run of runsOf(samples.filter((sample) => hasValue(sample, field)))) {
    const xs = run.map(({ atMs }) => (100 - (100 * (frame.endMs - atMs)) / frame.spanMs).toFixed(2));
    const points = run.map(
      (sample, at) => `${xs[at]},${(100 - (100 * sample[field]) / frame.top).toFixed(2)}`,
    );
    // "h0" makes a dot of a run that has one point.
    line += `M${points.join('L')}h0`;
    area += `M${xs[0]},100L${points.join('L')}V100Z`;
  }
  return [
    shape('path', { class: `area ${tone}`, d: area }),
    shape('path', { class: `line ${tone}`, d: line }),
  ];
}

/** With no requests there is no latency and no share of errors, which is not the same as zero. */
export function hasValue(sample: Sample, field: keyof RecentSummary): boolean {
  return field === 'requestsPerSec' || sample.requestsPerSec > 0;
}

/** Splits the samples where some are missing, so that no line is drawn through a time that nobody saw. */
export function runsOf(samples: readonly Sample[]): Sample[][] {
  const runs: Sample[][] = [];
  let previousMs = Number.NEGATIVE_INFINITY;
  for (const sample of samples) {
    if (sample.atMs - previousMs > 3_500) runs.push([]);
    runs.at(-1)?.push(sample);
    previousMs = sample.atMs;
  }
  return runs;
}

/** The next round number whose half is round too. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 2, 3, 4, 6, 8].find((step) => step * unit >= value) ?? 10);
}

export function axis(className: string, labels: readonly string[]): Element {
  return element('div', `axis ${className}`, ...labels.map((label) => element('span', '', label)));
}
