// Runs the built command on generated exports, beside a loop that only parses and hashes each line.
import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { createWriteStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { forge, forgeLines, keyPair } from '../test/audit/support/forge';
import { longHistory, mixedHistory } from '../test/audit/support/histories';

const COMMAND = process.argv[2] ?? join(__dirname, '../dist/cli.js');
const LOOP = join(__dirname, 'audit-loop.cjs');
const [RECORDS, INSTALLS, RECORDS_EACH] = [500_000, 10_000, 100];
const ROUNDS = Number(process.env.ROUNDS ?? 2);
/** Guards against regression, a little above the figures in docs/audit.md. */
const BUDGETS = { verify: { ratio: 4.5, peakMB: 200 }, fleet: { ratio: 5.5, peakMB: 300 } };

const PROBE = `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
  require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));`;

const folder = mkdtempSync(join(tmpdir(), 'audit-bench-'));
const at = (...names: string[]) => join(folder, ...names);

function measure(args: string[], status = 0) {
  const start = performance.now();
  const run = spawnSync(process.execPath, ['-r', at('probe.js'), ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1e3;
  if (run.status !== status)
    throw new Error(`${args.join(' ')} exited ${run.status}: ${run.stderr}`);
  const usage = JSON.parse(run.output[3] ?? '') as NodeJS.ResourceUsage;
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, peakMB: (usage.maxRSS * 1024) / 1e6 };
}

/** They take turns, and each keeps its best time and its worst memory. */
function compare(input: string, args: string[]) {
  const runs = Array.from({ length: ROUNDS }, () => [
    measure([LOOP, input]),
    measure([COMMAND, ...args]),
  ]);
  const best = (side: number, name: 'seconds' | 'cpuSeconds') =>
    Math.min(...runs.map((run) => run[side][name]));
  return {
    loopSeconds: best(0, 'seconds'),
    seconds: best(1, 'seconds'),
    ratio: best(1, 'seconds') / best(0, 'seconds'),
    cpuRatio: best(1, 'cpuSeconds') / best(0, 'cpuSeconds'),
    peakMB: Math.max(...runs.map(([, run]) => run.peakMB)),
  };
}

function writeFleet() {
  mkdirSync(at('fleet'));
  const histories = [longHistory, mixedHistory].map((history) => [...history(RECORDS_EACH)]);
  const rows = Array.from({ length: INSTALLS }, (_, index) => {
    const seed = hash('sha256', String(index));
    const [key, logId] = [keyPair(seed), seed.slice(0, 32)];
    writeFileSync(at('fleet', `${logId}.jsonl`), forge(histories[index % 2], { key, logId, v: 2 }));
    return `${logId},${key.publicKey},Phone ${index}\n`;
  });
  writeFileSync(at('keys.csv'), `log_id,public_key,label\n${rows.join('')}`);
}

function print(rows: Record<string, Record<string, number>>) {
  console.table(
    JSON.parse(
      JSON.stringify(rows, (_, each) =>
        typeof each === 'number' ? Number(each.toFixed(2)) : each,
      ),
    ),
  );
}

async function main() {
  writeFileSync(at('probe.js'), PROBE);
  await pipeline(forgeLines(mixedHistory(RECORDS), { v: 2 }), createWriteStream(at('log.jsonl')));
  writeFleet();
  const onLog = [at('log.jsonl'), '--public-key', keyPair().publicKey];
  const results = {
    verify: compare(at('log.jsonl'), ['verify', ...onLog]),
    fleet: compare(at('fleet'), ['fleet', at('fleet'), '--keys', at('keys.csv')]),
  };
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  console.log(
    `verify: ${RECORDS} records. fleet: ${INSTALLS} installs of ${RECORDS_EACH} records.`,
  );
  print(results);

  const [header] = forgeLines([]);
  writeFileSync(at('junk.jsonl'), header + '{x}\n'.repeat(2 ** 18));
  const others = process.env.ALL_COMMANDS ? ['show', 'report', 'export --format ocsf'] : [];
  print({
    'verify, a megabyte of junk': measure([COMMAND, 'verify', at('junk.jsonl')], 1),
    ...Object.fromEntries(
      others.map((words) => [words, measure([COMMAND, ...words.split(' '), ...onLog])]),
    ),
  });

  for (const name of ['verify', 'fleet'] as const) {
    for (const figure of ['ratio', 'peakMB'] as const) {
      if (results[name][figure] <= BUDGETS[name][figure]) continue;
      console.error(`${name}: ${figure} is over its budget of ${BUDGETS[name][figure]}.`);
      process.exitCode = 1;
    }
  }
}

void main().finally(() => rmSync(folder, { recursive: true }));
