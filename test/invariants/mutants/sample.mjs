// Runs the checker alone, with its defaults, on a seeded sample of mutants of src/domain.
// Usage: npm run test:checker -- [--seed N] [--size N] [--workers N] [--only PATTERN]
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bundleChecker } from './bundle.mjs';
import { startChecker } from './checker.mjs';
import { domainMutants, withSwitches } from './mutants.mjs';

const TARGET = 0.95;
const EQUIVALENT = JSON.parse(readFileSync(new URL('equivalent.json', import.meta.url), 'utf8'));

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '4' },
    size: { type: 'string', default: '160' },
    workers: { type: 'string', default: String(availableParallelism()) },
    only: { type: 'string', default: '' },
  },
});
const [seed, size, workers] = [values.seed, values.size, values.workers].map(Number);
if (![seed, size, workers].every(Number.isInteger) || size < 1 || workers < 1) {
  throw new Error('--seed, --size and --workers take whole numbers.');
}

const all = await domainMutants();
// Ranked by a hash of the name, so that an edit to one rule does not redraw the whole sample.
const rankOf = ({ name }) => createHash('sha256').update(`${seed} ${name}`).digest('hex');
const sample = all
  .map((mutant) => ({ ...mutant, rank: rankOf(mutant) }))
  .sort((one, other) => (one.rank < other.rank ? -1 : 1))
  .slice(0, size)
  .filter(({ name }) => RegExp(values.only).test(name));
if (sample.length === 0)
  throw new Error(`No mutant in the sample has "${values.only}" in its name.`);

const directory = mkdtempSync(join(tmpdir(), 'applock-mutants-'));
const bundle = join(directory, 'checker.cjs');
const { files, idOf } = await withSwitches(sample);
await bundleChecker(files, bundle);
const checkers = Array.from({ length: workers }, () => startChecker(bundle, seed));

try {
  const counts = { mutants: all.length, drawn: sample.length, equivalent: 0, caught: 0, missed: 0 };
  const note = (verdict, how, { name, location }) => {
    counts[verdict]++;
    console.log([verdict, how, `line ${location.start.line + 1} of ${name}`].join('\t'));
  };
  const open = [];
  for (const mutant of sample) {
    if (mutant.name in EQUIVALENT) note('equivalent', EQUIVALENT[mutant.name], mutant);
    else open.push(mutant);
  }
  const work = async ({ check }) => {
    for (let mutant = open.shift(); mutant; mutant = open.shift()) {
      const { caughtAs } = await check(idOf(mutant));
      note(caughtAs ? 'caught' : 'missed', caughtAs ?? 'passed', mutant);
    }
  };
  const [first, ...others] = checkers;
  const control = async () => {
    const { caughtAs } = await first.check(undefined);
    if (caughtAs) throw new Error(`The check fails with no mutant: ${caughtAs}.`);
  };
  await Promise.all([work(first).then(control), ...others.map(work)]);

  const share = counts.caught / (counts.caught + counts.missed);
  console.log(counts, `${(share * 100).toFixed(1)}% caught; the target is ${TARGET * 100}%.`);
  if (share < TARGET) process.exitCode = 1;
} finally {
  await Promise.all(checkers.map(({ stop }) => stop()));
  rmSync(directory, { recursive: true });
}
