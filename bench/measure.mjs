import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function median(values) {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Takes two measures in turn, swapping who goes first, so that drift hits both alike. */
export async function compare(name, target, rounds, subject, baseline) {
  const samples = new Map([
    [subject, []],
    [baseline, []],
  ]);
  for (let round = 0; round < rounds; round++) {
    for (const measure of round % 2 ? [subject, baseline] : [baseline, subject]) {
      samples.get(measure).push(await measure());
    }
  }
  const [ours, theirs] = [...samples.values()].map(median);
  const detail = `${ours.toFixed(2)} ms / ${theirs.toFixed(2)} ms, medians of ${rounds}`;
  return { name, value: ours / theirs, unit: 'times', target, detail };
}

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'applock-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A missed target fails the run. */
export function printResults(results) {
  for (const { name, value, unit, target, detail } of results) {
    const figure = value.toFixed(unit === 'times' ? 2 : 0);
    const verdict = value <= target ? 'met' : 'MISSED';
    console.log(`${name}\n  ${figure} ${unit}, target ${target}: ${verdict} (${detail})`);
    if (verdict !== 'met') process.exitCode = 1;
  }
}
