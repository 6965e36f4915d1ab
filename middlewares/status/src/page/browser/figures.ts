export function count(value: number): string {
  return value.toLocaleString('en');
}

/** With three significant digits, or as a whole number if that has more. */
export function rounded(value: number): string {
  return count(value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

export function duration(ms: number): string {
  return ms >= 1_000 ? `${rounded(ms / 1_000)} s` : `${rounded(ms)} ms`;
}

export function percent(share: number): string {
  return share > 0 && share < 0.0001 ? '<0.01%' : `${rounded(Math.round(share * 10_000) / 100)}%`;
}

/** In its two largest units, such as "3h 20m". */
export function age(seconds: number): string {
  const whole = Math.floor(seconds);
  const minutes = Math.floor(whole / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 24) return `${Math.floor(hours / 24)}d ${hours % 24}h`;
  if (hours >= 1) return `${hours}h ${minutes % 60}m`;
  return minutes >= 1 ? `${minutes}m ${whole % 60}s` : `${whole}s`;
}

export function plural(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}
