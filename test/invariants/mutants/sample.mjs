// Runs the checker alone, with its defaults, on a seeded sample of mutants of src/domain.
// Usage: npm run test:checker -- [--seed N] [--size N] [--only PATTERN]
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
const checkers = Array.from({ length: availableParallelism() }, () => startChecker(bundle, seed));

try {
  const { caughtAs: alarm, reached } = await checkers[0].check(undefined);
  if (alarm) throw new Error(`The check fails with no mutant: ${alarm}.`);

  const counts = { mutants: all.length, drawn: sample.length, equivalent: 0, caught: 0, missed: 0 };
  const note = (verdict, how, { name, location }) => {
    counts[verdict]++;
    console.log([verdict, how, `line ${location.start.line + 1} of ${name}`].join('\t'));
  };
  const open = [];
  for (const mutant of sample) {
    if (mutant.name in EQUIVALENT) note('equivalent', EQUIVALENT[mutant.name], mutant);
    else if (reached.includes(idOf(mutant))) open.push(mutant);
    else note('missed', 'never run', mutant);
  }
  const work = async ({ check }) => {
    for (let mutant = open.shift(); mutant; mutant = open.shift()) {
      const { caughtAs } = await check(idOf(mutant));
      note(caughtAs ? 'caught' : 'missed', caughtAs ?? 'passed', mutant);
    }
  };
  await Promise.all(checkers.map(work));

  const share = counts.caught / (counts.caught + counts.missed);
  console.log(counts, `${(share * 100).toFixed(1)}% caught; the target is ${TARGET * 100}%.`);
  if (share < TARGET) process.exitCode = 1;
} finally {
  await Promise.all(checkers.map(({ stop }) => stop()));
  rmSync(directory, { recursive: true });
}
