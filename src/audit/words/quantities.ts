const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
] as const;

/** Exact, since one millisecond can decide a case: "5 min 0.001 s". */
export function duration(ms: number): string {
  let rest = Math.abs(ms);
  const parts: string[] = [];
  for (const [unit, size] of UNITS) {
    if (rest >= size) parts.push(`${Math.floor(rest / size)} ${unit}`);
    rest %= size;
  }
  if (rest > 0 || parts.length === 0) parts.push(`${rest / 1000} s`);
  return (ms < 0 ? '-' : '') + parts.join(' ');
}

/** As `toLocaleString` would, without its start-up of 40 ms. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function recordRange(from: number, to: number): string {
  return from === to ? `record ${from}` : `records ${from} to ${to}`;
}

/** A phone's clock can be set to anything, including what no Date can hold. */
export function isoTime(at: number | null): string | null {
  const date = new Date(at ?? NaN);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

/** To the second, in UTC. */
export function plainTime(at: number | null): string {
  return isoTime(at)?.slice(0, -5).replace('T', ' ') ?? 'unknown time';
}
