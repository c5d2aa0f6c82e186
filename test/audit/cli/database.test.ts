import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { createCollector } from 'applock-kit/server';
import { pay, payer } from '../../payments/support';
import { enrolmentOf } from '../../server/support/backend';
import { applock, scratchFolder } from '../support/command';
import { install, keyList } from '../support/fleet';
import { excerptOf, keyPair } from '../support/forge';
import * as h from '../support/histories';
import { range, valuesOf } from '../support/logs';

// PGlite takes seconds to open, so most tests reach the one that is open through this host's name.
let mockDb;
let mockFailsAfter = Infinity;
jest.mock('pg', () => ({
  Pool: function (options) {
    if (!options.connectionString.includes('embedded.invalid')) {
      return new (jest.requireActual('pg').Pool)(options);
    }
    const query = (text, values) =>
      mockFailsAfter-- > 0 ? mockDb.query(text, values) : Promise.reject(new Error('It is down'));
    return { query, on: () => undefined, end: async () => undefined };
  },
}));

const file = scratchFolder();
const FOLDER = file('database');
const DB = ['--db', 'postgres://analyst:hunter2@embedded.invalid/bank'];
const [ann, bob, gap, unheard] = ['Ann', 'Bob', 'Gap', 'Unheard'].map(install);
const FILES = [file('uploads'), '--keys', file('keys.csv', keyList([ann, bob, gap, unheard]))];
const segment = (phone, from, to) =>
  excerptOf(phone.log(phone === ann ? [...h.unlocks(1), ...h.LOCKOUT] : h.unlocks(4)), from, to, {
    ...phone.identity,
    more: to < 22,
  });

let collector;
beforeAll(async () => {
  collector = await createCollector((mockDb = new PGlite(FOLDER)));
  for (const phone of [ann, bob, gap, unheard])
    await collector.register(phone.label, enrolmentOf(phone));
  const uploads = [
    segment(ann, 11, 22),
    segment(ann, 1, 10),
    segment(bob, 1, 10),
    segment(gap, 1, 6),
    segment(gap, 11, 14),
  ];
  for (const [index, text] of uploads.entries()) {
    file(`uploads/${index}.jsonl`, text);
    await collector.receive(text);
  }
});
beforeEach(() => (mockFailsAfter = Infinity));
afterAll(() => mockDb.close());

const both = (...args) => Promise.all([applock([...args, ...DB]), applock([...args, ...FILES])]);

describe('the database says what the same uploads say as files', () => {
  test.each([[[]], [['--since', '2026-06-01']], [['--install', 'Ann']]])(
    'to fleet %j',
    async (args) => {
      const [stored, files] = (await both('fleet', '--json', ...args)).map(({ code, stdout }) => [
        code,
        JSON.parse(stdout).map(({ label, verdict, suspect, lockouts, alarmKinds }) => [
          label,
          verdict,
          suspect,
          lockouts,
          alarmKinds,
        ]),
      ]);
      expect(stored).toEqual(files);
      expect(stored[1].map(([label]) => label)).toContain('Ann');
    },
  );

  test.each(['Ann', gap.logId])('to show --install %s', async (name) => {
    const [stored, files] = (await both('show', '--json', '--install', name)).map(
      ({ code, stdout }) => [code, JSON.parse(stdout).entries],
    );
    expect(stored).toEqual(files);
    expect(stored[1][0].trust).toBe('verified');
  });

  test('to export and verify', async () => {
    const [stored, files] = (await both('export', '--format', 'ocsf')).map(({ stdout }) =>
      stdout.trim().split('\n').sort(),
    );
    expect([stored, stored.length]).toEqual([files, 42]);
    const { code, stdout } = await applock(['verify', ...DB]);
    expect([code, stdout.match(/^(NOT )?INTACT/gm).sort()]).toEqual([
      1,
      ['INTACT', 'INTACT', 'NOT INTACT'],
    ]);
  });
});

test('the fleet page links each flagged row to the report that the collector serves', async () => {
  expect((await applock(['fleet', ...DB, '-o', file('fleet.html')])).code).toBe(1);
  const page = readFileSync(file('fleet.html'), 'utf8');
  const links = [...page.matchAll(/href="([^"]+)"/g)].map(([, link]) => link);
  expect(links).toEqual([gap, ann].map(({ logId }) => `fleet-reports/${logId}.html`));
  expect(page).toMatch(/4 installs[^]*Suspect a bad upload[^]*no log here: 1 install/);
  const report = await collector.report(ann.logId);
  expect(readFileSync(file(links[1]), 'utf8')).toBe(report);
  expect((await applock(['report', ...DB, '--install', 'Ann'])).stdout).toBe(report);
  for (const name of ['Ann', unheard.logId, '0'.repeat(32)])
    expect(await collector.report(name)).toBeNull();
});

test("a folder is read through a copy, which leaves a running backend's files alone", async () => {
  const changedAt = () =>
    readdirSync(FOLDER, { recursive: true }).map((name) => statSync(join(FOLDER, name)).mtimeMs);
  const before = changedAt();
  const [fromFolder, fromUrl] = [
    await applock(['fleet', '--db', FOLDER]),
    await applock(['fleet', ...DB]),
  ];
  expect([fromFolder, fromFolder.code]).toEqual([fromUrl, 1]);
  expect(changedAt()).toEqual(before);
});

describe('a mistake exits 2, and names no password', () => {
  test.each([
    [['show', ...DB], 'Pick one with --install'],
    [['show', ...DB, '--install', 'Anne'], 'has the id or customer "Anne"'],
    [['report', ...DB, '--install', 'Unheard'], 'holds no upload of "Unheard"'],
    [['fleet', ...DB, file('uploads')], 'not both'],
    [['fleet', ...DB, ...FILES.slice(1)], 'cannot be used with'],
    [['fleet', '--db', file('databse')], 'nor a folder that exists'],
    [['fleet', '--db', file('uploads')], 'is not a PGlite database'],
    [['fleet', '--db', ''], 'nor a folder that exists'],
    [['fleet', '--db', 'host=x password=hunter2'], 'neither a postgres:// URL'],
    [['fleet', '--db', 'postgres://analyst:1/hunter2@embedded.invalid/bank'], 'Percent-encode'],
    [['show', DB[1]], 'no such file'],
    [['show', `--bd=${DB[1]}`], 'unknown option'],
    [
      [
        'show',
        '--public-key',
        JSON.stringify({ ...keyPair().secret.export({ format: 'jwk' }), d: 'hunter2' }),
      ],
      'public key',
    ],
  ])('%#: %j', async (args, message) => {
    const result = await applock(args);
    expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toContain('hunter2');
    expect([existsSync(file('databse')), readdirSync(file('uploads')).length]).toEqual([false, 5]);
  });

  test('as does a server that hangs up', async () => {
    const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const host = `127.0.0.1:${server.address().port}`;
    const result = await applock([
      'fleet',
      '--db',
      `postgresql://analyst:hunter2@${host}/bank?password=hunter2`,
    ]);
    server.close();
    expect(result).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(`Cannot read the database ${host}/bank: `),
    });
    expect(result.stderr).not.toContain('hunter2');
  });
});

test('an export resumes, and skips neither a late upload nor what a failed run began', async () => {
  mkdirSync(file('feed'));
  const run = (cursor, ...args) =>
    applock(['export', ...DB, '--format', 'ocsf', '--cursor', file(`feed/${cursor}`), ...args]);
  const next = async (...args) => {
    const { stdout } = await run(...args);
    return stdout ? valuesOf(stdout).map(({ metadata }) => metadata.sequence) : [];
  };
  expect((await run('told')).stderr).toMatch(/^NOT INTACT: Gap\n/);
  expect(await next('all')).toHaveLength(42);
  expect(await next('all')).toEqual([]);
  expect(await next('bob', '--install', 'Bob')).toEqual(range(1, 10));
  expect((await run('bob')).stderr).toContain('is the cursor of ocsf from Bob in the database');

  await collector.receive(segment(gap, 7, 10));
  await collector.receive(segment(bob, 7, 14));
  mockFailsAfter = 6;
  expect(await run('all')).toMatchObject({ code: 2, stdout: expect.stringContaining(gap.logId) });
  mockFailsAfter = Infinity;
  const resumed = valuesOf((await run('all')).stdout);
  const of = ({ logId }) =>
    resumed.flatMap(({ user, metadata }) => (user.uid === logId ? metadata.sequence : []));
  // What followed the gap comes again, now that it can be told with what came before.
  expect([ann, gap, bob].map(of)).toEqual([[], range(7, 14), range(11, 14)]);
  expect(await next('bob', '--install', 'Bob')).toEqual(range(11, 14));
  expect(readFileSync(file('feed/all'), 'utf8')).not.toContain('hunter2');
});

test("a customer's name stays text, and a page of a large fleet stays small", async () => {
  const name = '<img>\x1b[2J\u202e';
  await collector.register(name, enrolmentOf(install('hostile')));
  await collector.revoke(install('hostile').logId);
  for (const format of ['text', 'json', 'csv', 'html']) {
    const { stdout } = await applock(['fleet', ...DB, '--install', name, '--format', format]);
    expect(stdout).toContain('[2J');
    expect(['\x1b', '\u202e'].filter((control) => stdout.includes(control))).toEqual([]);
    if (format === 'html') expect(stdout).toMatch(/&#60;img[^]*Revoked/);
  }
  for (const number of range(1, 60))
    await collector.register(`C${number}`, enrolmentOf(install(`C${number}`)));
  const page = await collector.fleetPage({ linkTo: (logId) => `/r/${logId}` });
  expect(page).toMatch(
    RegExp(`65 installs[^]*href="/r/${ann.logId}"[^]*no log here: 62 installs[^]*And 12 more`),
  );
  await expect(collector.fleetPage({ sinse: 0 })).rejects.toThrow(TypeError);
});

test('a receipt picks its own install, and a revoked one is called so', async () => {
  const phone = await payer('pin');
  const enrolment = await phone.lock.enrolment();
  const receipt = await pay(phone);
  await collector.register('Zoë', enrolment);
  await phone.lock.uploadAudit(collector.receive);
  await collector.revoke(enrolment.logId);
  for (const command of ['show', 'report']) {
    const { code, stdout } = await applock([command, ...DB, '--receipt', receipt]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Zoë, revoked on \d{4}-/)]);
  }
  expect(await collector.report(enrolment.logId)).toContain('Zoë, revoked on');
});
