import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleWithMetro, compileToBytecode, runOnHermes } from '../test/hermes/toolchain.mjs';
import { history, PIN } from './install.mjs';
import { inScratchFolder, median } from './measure.mjs';

const ROUNDS = 11;
const SUBJECTS = [
  ['unlock', 100, 'the first unlock with the vault'],
  ['receipt', 100, 'the first receipt'],
  ['payment', 100, 'the first receipt with details'],
  ['export', 10_000, 'an export of 10,000 records'],
];

const PLAIN = { label: '', prelude: '', target: 3 };
// Given random values, as by an app's polyfill, noble blinds each secret scalar. A signature then
// takes half as long again, in one call that cannot be split.
const BLINDING = {
  label: ', with getRandomValues',
  prelude:
    'globalThis.crypto = { getRandomValues: (bytes) => bytes.map(() => Math.random() * 256) };',
  target: 3.5,
};

/** Each stall is set against a later unlock in the same process, which has nothing left to load. */
export function measureStalls() {
  return inScratchFolder(async (folder) => {
    const app = join(import.meta.dirname, 'apps/stalls.cjs');
    const bundle = readFileSync(await bundleWithMetro(app, join(folder, 'bundle.js')), 'utf8');
    const results = [];
    for (const [subject, events, what] of SUBJECTS) {
      const stored = await history(events, undefined, { vault: true });
      const input = JSON.stringify({ subject, pin: PIN, ...stored });
      const runtimes = subject === 'unlock' ? [PLAIN] : [PLAIN, BLINDING];
      for (const { label, prelude, target } of runtimes) {
        const source = join(folder, 'run.js');
        writeFileSync(
          source,
          `${prelude}globalThis.input = JSON.parse(${JSON.stringify(input)});\n${bundle}`,
        );
        const { stall, unlock, total } = sample(compileToBytecode(source, join(folder, 'run.hbc')));
        results.push({
          name: `Longest stall on Hermes in ${what}${label}, against an unlock with the vault`,
          value: stall / unlock,
          unit: 'times',
          target,
          detail: `${stall} ms / ${unlock} ms, and ${total} ms in all, medians of ${ROUNDS}`,
        });
      }
    }
    return results;
  });
}

function sample(bytecode) {
  const runs = Array.from({ length: ROUNDS }, () => {
    const run = JSON.parse(runOnHermes(bytecode, { microtasks: true }));
    if (run.error) throw new Error(run.error);
    return run;
  });
  const [stall, unlock, total] = ['stall', 'unlock', 'total'].map((name) =>
    median(runs.map((run) => run[name])),
  );
  return { stall, unlock, total };
}
