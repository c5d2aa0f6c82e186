import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { applock, scratchFolder } from '../support/command';
import { install, keyList } from '../support/fleet';
import { excerptOf } from '../support/forge';
import * as h from '../support/histories';
import { range, valuesOf } from '../support/logs';

const file = scratchFolder();
const [ann, bob] = ['ann', 'bob'].map(install);
const KEYS = file('keys.csv', keyList([ann, bob]));
const LOG = ann.log(h.unlocks(4));
const segment = (from, to) => excerptOf(LOG, from, to, { ...ann.identity, more: to < 22 });

let folders = 0;
function feed() {
  const name = `feed${folders++}`;
  let uploads = 0;
  const cursor = file(`${name}/cursor.json`);
  const run = (...args) =>
    applock(['export', file(name), '--keys', KEYS, '--cursor', cursor, ...args]);
  return {
    cursor,
    run,
    upload: (text) => file(`${name}/${uploads++}.jsonl`, text),
    async next() {
      const { stdout } = await run('--format', 'ocsf');
      return stdout ? valuesOf(stdout) : [];
    },
  };
}
const seqsOf = (events) => events.map(({ metadata }) => metadata.sequence);

test('each run gives only what is new, of each install', async () => {
  const { upload, next } = feed();
  upload(segment(1, 10));
  expect(seqsOf(await next())).toEqual(range(1, 10));
  expect(await next()).toEqual([]);
  upload(segment(7, 14));
  upload(bob.log(h.withPin()));
  expect(seqsOf(await next())).toEqual([...range(11, 14), ...range(1, 6)]);
});

test('no record is skipped, in whatever order the uploads come, and whatever is forged', async () => {
  const fork = ann.log([...h.unlocks(1), ...h.LOCKOUT]);
  const forged = ann.log(h.unlocks(9), { key: bob.key });
  const uploads = [segment(1, 6), segment(7, 14), segment(15, 18), segment(11, 22), fork, forged];
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(uploads, { minLength: 2 }), async (some) => {
      const { upload, next } = feed();
      const seen = new Set();
      const nameOf = ({ metadata, unmapped }) => `${metadata.uid} ${unmapped.trust}`;
      for (const text of some) {
        const folder = upload(text).replace(/[^/]+$/, '');
        for (const event of await next()) seen.add(nameOf(event));
        const all = await applock(['export', folder, '--keys', KEYS, '--format', 'ocsf']);
        expect(valuesOf(all.stdout).filter((event) => !seen.has(nameOf(event)))).toEqual([]);
      }
    }),
    { seed: 5, numRuns: 20 },
  );
});

test('-o is added to, under one header, and a line that a kill tore spoils no other', async () => {
  const { upload, run } = feed();
  const output = file('events.csv');
  upload(segment(1, 10));
  await run('--format', 'csv', '-o', output);
  appendFileSync(output, `${ann.logId},11,"torn, inside quo`);
  upload(segment(11, 14));
  await run('--format', 'csv', '-o', output);
  const rows = parse(readFileSync(output), { columns: true, relax_column_count: true });
  expect(rows.filter(({ hash }) => hash).map(({ seq }) => Number(seq))).toEqual(range(1, 14));
});

test('the cursor stays where it was when the output fails', async () => {
  const { upload, run, cursor } = feed();
  upload(LOG);
  expect((await run('--format', 'ocsf', '-o', file('absent/events'))).code).toBe(2);
  expect(existsSync(cursor)).toBe(false);
});

test('a cursor is refused where it would skip events, or is none', async () => {
  const { upload, run, next, cursor } = feed();
  const log = upload(LOG);
  await next();
  const saved = readFileSync(cursor, 'utf8');
  for (const [args, message] of [
    [['--format', 'csv'], 'is the cursor of ocsf from files'],
    [['--format', 'ocsf', '--since', '2026-01-05'], 'cannot be used with'],
    [['--format', 'ocsf', '-o', cursor], 'never replaced'],
    [['--format', 'ocsf', '--cursor', log], 'is not a cursor'],
    [['--format', 'ocsf', '--cursor', file('absent/cursor')], 'no such file or folder'],
    [
      ['--format', 'ocsf', '--cursor', file('newer', saved.replace('"v":1', '"v":2'))],
      'later release',
    ],
  ]) {
    expect(await run(...args)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
  expect([readFileSync(cursor, 'utf8'), readFileSync(log, 'utf8')]).toEqual([saved, LOG]);
});
