// Runs the checker alone, with its defaults, on a seeded sample of mutants of src/domain.
// Usage: npm run test:checker -- [--seed N] [--size N] [--only TEXT]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import * as fc from 'fast-check';
import { bundler } from './bundle.mjs';
import { domainMutants } from './mutants.mjs';

const TARGET = 0.95;
const TIME_LIMIT_MS = 15 * 60_000;
const EQUIVALENT = JSON.parse(readFileSync(new URL('equivalent.json', import.meta.url), 'utf8'));

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    size: { type: 'string', default: '160' },
    only: { type: 'string', default: '' },
  },
});
const [seed, size] = [Number(values.seed), Number(values.size)];
if (!Number.isInteger(seed) || !Number.isInteger(size) || size < 1) {
  throw new Error('--seed and --size take whole numbers.');
}

const all = await domainMutants();
const shuffled = fc.shuffledSubarray(all, { minLength: all.length });
const sample = fc
  .sample(fc.noBias(shuffled), { seed, numRuns: 1 })[0]
  .slice(0, size)
  .filter(({ name }) => name.includes(values.only));
if (sample.length === 0)
  throw new Error(`No mutant in the sample has "${values.only}" in its name.`);

const directory = mkdtempSync(join(tmpdir(), 'applock-mutants-'));
const outfile = join(directory, 'check.js');
const { build, dispose } = await bundler(outfile);

/** The invariant that the check reports, or null if it passes. */
async function check(mutant) {
  await build(mutant);
  const options = { encoding: 'utf8', timeout: TIME_LIMIT_MS };
  const { stdout, status, error } = spawnSync(process.execPath, [outfile, String(seed)], options);
  if (error) return 'a time-out';
  return status === 0 ? null : stdout.trim() || 'a crash';
}

try {
  const alarm = await check(null);
  if (alarm) throw new Error(`The check fails with no mutant: ${alarm}.`);

  const counts = { mutants: all.length, drawn: sample.length, equivalent: 0, caught: 0, missed: 0 };
  for (const mutant of sample) {
    const caughtAs = mutant.name in EQUIVALENT ? null : await check(mutant);
    const verdict = mutant.name in EQUIVALENT ? 'equivalent' : caughtAs ? 'caught' : 'missed';
    counts[verdict]++;
    console.log(`${verdict}${caughtAs ? ` (${caughtAs})` : ''}\t${mutant.line}\t${mutant.name}`);
  }
  const share = counts.caught / (counts.caught + counts.missed);
  console.log(counts, `${(share * 100).toFixed(1)}% caught; the target is ${TARGET * 100}%.`);
  if (share < TARGET) process.exitCode = 1;
} finally {
  await dispose();
  rmSync(directory, { recursive: true });
}
