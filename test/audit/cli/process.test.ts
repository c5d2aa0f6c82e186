import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buildSync } from 'esbuild';
import { version } from '../../../package.json';
import { applock, scratchFolder } from '../support/command';
import { install, keyList } from '../support/fleet';
import { forge } from '../support/forge';
import { longHistory } from '../support/histories';

const file = scratchFolder();
const COMMAND = file('applock.js');
const TEMPORARY = file('temporary');

beforeAll(() => {
  mkdirSync(TEMPORARY);
  const entryPoints = [join(__dirname, '../../../src/adapters/cli/main.ts')];
  const options = {
    bundle: true,
    external: ['better-sqlite3', 'pg', '@electric-sql/pglite'],
    outfile: COMMAND,
  };
  buildSync({ ...options, entryPoints, platform: 'node' });
});

const launch = (...args) => launchWith([], ...args);

function launchWith(flags, ...args) {
  const child = spawn(process.execPath, [...flags, COMMAND, ...args], {
    env: { TMPDIR: TEMPORARY },
  });
  const said = { stdout: '', stderr: '' };
  for (const name of Object.keys(said)) child[name].on('data', (chunk) => (said[name] += chunk));
  child.stdin.on('error', () => undefined);
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...said }));
  return { child, ended };
}

test("is a script that gives the package's version", async () => {
  expect(readFileSync(COMMAND, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(await launch('--version').ended).toMatchObject({ code: 0, stdout: `${version}\n` });
});

test.each([
  [0, (text) => text],
  [1, (text) => text.slice(0, -200)],
])('a closed pipe is no crash, and the exit code is still %d', async (code, damage) => {
  const { child, ended } = launch('show', file('long.jsonl', damage(forge(longHistory(5000)))));
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ code, stderr: expect.not.stringMatching(/EPIPE|applock:/) });
});

test.each([
  [0, (text) => text],
  [1, (text) => text.replace('background', 'sideways')],
])('says the same where Node forbids generated code, and exits %d', async (code, damage) => {
  const args = ['show', file('log.jsonl', damage(forge(longHistory(50))))];
  const plain = await launchWith(['--disallow-code-generation-from-strings'], ...args).ended;
  expect(plain).toEqual({ ...(await launch(...args).ended), code });
});

test.each([
  ['is killed', (child) => child.kill('SIGKILL')],
  ['loses its reader', (child) => child.stdout.destroy()],
])('an export that %s midway skips nothing when it is resumed', async (name, stop) => {
  const log = file('feed.jsonl', forge(longHistory(2000)));
  const args = ['export', log, '--format', 'ocsf'];
  const { child, ended } = launch(...args, '--cursor', file(name));
  child.stdout.once('data', () => stop(child));
  expect([(await ended).code === 0, existsSync(file(name))]).toEqual([false, false]);
  const resumed = await launch(...args, '--cursor', file(name)).ended;
  expect(resumed.stdout).toBe((await applock(args)).stdout);
});

test('a driver that is not installed is named', async () => {
  file('embedded/PG_VERSION', '17');
  for (const [db, driver] of [
    [file('embedded'), '@electric-sql/pglite'],
    [`postgres:///bank?host=${file('embedded')}`, 'pg'],
  ]) {
    expect(await launch('fleet', '--db', db).ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`Run "npm install ${driver}"`),
    });
  }
});

test('endless nonsense on standard input is refused', async () => {
  const { child, ended } = launch('verify');
  new Readable({
    read() {
      this.push('y\n'.repeat(1000));
    },
  }).pipe(child.stdin);
  expect(await ended).toMatchObject({ code: 2, stderr: expect.stringContaining('Line 1') });
});

test('a fleet that is shared among threads gives what one thread gives', async () => {
  const installs = ['one', 'two', 'three', 'four', 'five', 'six'].map(install);
  for (const { label, log } of installs) {
    // Padded, because only a few megabytes are worth a thread.
    const text = log(longHistory(20)).replaceAll('\n', `${' '.repeat(40_000)}\n`);
    file(`fleet/${label}`, label === 'two' ? text.replace('background', 'idle') : text);
  }
  const args = ['fleet', file('fleet'), '--json', '--keys', file('keys.csv', keyList(installs))];
  const { code, stdout } = await launch(...args).ended;
  expect([code, JSON.parse(stdout)[0].label]).toEqual([1, 'two']);
  expect(stdout).toBe((await applock(args)).stdout);
});

describe('a piped log too long to hold in memory', () => {
  const padded = forge(longHistory(200)).replaceAll('\n', `${' '.repeat(60_000)}\n`);

  test('is read twice through a temporary file, which is then removed', async () => {
    const { child, ended } = launch('show', '--json');
    child.stdin.end(padded);
    const { code, stdout } = await ended;
    const { verdict, entries } = JSON.parse(stdout);
    expect([code, entries.length]).toEqual([0, verdict.records]);
    expect(readdirSync(TEMPORARY)).toEqual([]);
  });

  test('leaves nothing behind when interrupted', async () => {
    const { child, ended } = launch('show');
    await new Promise((written) => child.stdin.write(padded, written));
    expect(readdirSync(TEMPORARY)).toHaveLength(1);
    child.kill('SIGINT');
    expect((await ended).signal).toBe('SIGINT');
    expect(readdirSync(TEMPORARY)).toEqual([]);
  });
});
