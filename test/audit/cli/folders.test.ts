import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { applock, scratchFolder } from '../support/command';
import { install, keyList } from '../support/fleet';
import { excerptOf } from '../support/forge';
import * as h from '../support/histories';
import { range, seqsOf, valuesOf } from '../support/logs';

const file = scratchFolder();
const [ann, bob, absent, oldPhone] = ['Ann Lee', 'Bob', 'Absent', 'old'].map(install);
const KEYS = ['--keys', file('uploads/keys.csv', keyList([ann, bob, absent]))];
const ANN = ann.log([...h.unlocks(1), ...h.LOCKOUT]);
const UPLOADS = file('uploads');
file('uploads/day1/a.jsonl', excerptOf(ANN, 1, 10, { ...ann.identity, more: true }));
file('uploads/day2/both.jsonl', bob.log(h.unlocks(1)) + excerptOf(ANN, 11, 22, ann.identity));
file('uploads/.DS_Store', 'clutter');

describe('a folder', () => {
  test('is verified and exported install by install, without the key list that lies in it', async () => {
    const verified = await applock(['verify', UPLOADS, ...KEYS, '--json']);
    expect([verified.code, JSON.parse(verified.stdout).map(({ records }) => records)]).toEqual([
      0,
      [22, 10],
    ]);
    const exported = await applock(['export', UPLOADS, ...KEYS, '--format', 'ocsf']);
    expect([exported.code, valuesOf(exported.stdout).length]).toEqual([0, 32]);
  });

  test('of one install is shown as it is', async () => {
    const { code, stdout } = await applock(['show', file('uploads/day1'), '--json']);
    expect([code, seqsOf(JSON.parse(stdout).entries)]).toEqual([0, range(1, 10)]);
  });

  test.each([
    ['show', UPLOADS],
    ['report', UPLOADS],
    ['show', file('uploads/day2/both.jsonl')],
  ])('of several has %s name them, and ask for one', async (command, path) => {
    const { code, stderr } = await applock([command, path, ...KEYS]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Pick one with --install')]);
    expect(stderr).toContain(`${bob.logId} (Bob)`);
  });
});

describe('--install', () => {
  test.each([['Ann Lee'], [ann.logId], [ann.logId.toUpperCase()]])(
    'picks %s for every command',
    async (name) => {
      for (const command of [
        ['verify'],
        ['show'],
        ['report'],
        ['export', '--format', 'csv'],
        ['fleet'],
      ]) {
        const { code, stdout } = await applock([...command, UPLOADS, ...KEYS, '--install', name]);
        expect([code, stdout.includes(ann.logId)]).toEqual([0, true]);
        expect(stdout).not.toMatch(RegExp(`${bob.logId}|${absent.logId}`));
      }
    },
  );

  test('needs no key list for an id, and joins the files', async () => {
    const days = [file('uploads/day1'), file('uploads/day2')];
    const { code, stdout } = await applock(['show', ...days, '--json', '--install', ann.logId]);
    expect([code, seqsOf(JSON.parse(stdout).entries)]).toEqual([0, range(1, 22)]);
  });

  test.each([
    [['show', '--install', 'Bob'], 'give --keys too'],
    [['verify', ...KEYS, '--install', 'Bobb'], 'has the id or label "Bobb"'],
    [['verify', ...KEYS, '--install', ''], 'has the id or label ""'],
    [['show', ...KEYS, '--install', 'Absent'], `holds a log of the install ${absent.logId}`],
    [['fleet', ...KEYS, '--install', oldPhone.logId], 'Neither the key list nor any file'],
  ])('that picks nothing is wrong usage: %j', async (args, message) => {
    expect(await applock([...args, UPLOADS])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('takes every install of a label, except where one is told of', async () => {
    const keys = file('twice.csv', keyList([bob, { ...oldPhone, label: 'Bob' }]));
    const args = [
      UPLOADS + '/day2',
      file('old.jsonl', oldPhone.log(h.unlocks(1))),
      '--keys',
      keys,
      '--install',
      'Bob',
      '--json',
    ];
    expect(JSON.parse((await applock(['verify', ...args])).stdout)).toHaveLength(2);
    expect((await applock(['show', ...args])).stderr).toMatch(/Pick one .*\(Bob\), .*\(Bob\)/);
  });

  test("does not pass over a file that could be the install's", async () => {
    file('mixed/a.jsonl', ANN);
    file('mixed/b.jsonl', bob.log(h.unlocks(1)).slice(0, 260));
    const show = () => applock(['show', file('mixed'), '--install', ann.logId]);
    expect(await show()).toMatchObject({ code: 0, stderr: '' });
    file('mixed/c.jsonl', ANN.slice(0, 40));
    expect(await show()).toEqual({
      code: 2,
      stdout: expect.stringMatching(/^INTACT/),
      stderr: expect.stringContaining('c.jsonl names no install'),
    });
  });
});

describe('the fleet page', () => {
  const linksIn = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/href="([^"]+)"/g)].map(([, link]) => link);

  test('links each flagged row to its report, and does not read those as logs the next time', async () => {
    file('site/a.jsonl', ANN);
    file('site/b.jsonl', bob.log(h.unlocks(1)));
    file('site/c.jsonl', oldPhone.log(h.unlocks(1)));
    const page = file('site/week #1.html');
    for (let run = 0; run < 2; run++) {
      expect(await applock(['fleet', file('site'), ...KEYS, '-o', page])).toMatchObject({
        code: 1,
        stderr: '',
      });
    }
    const reports = linksIn(page).map((link) =>
      readFileSync(join(dirname(page), decodeURIComponent(link)), 'utf8'),
    );
    expect(reports).toEqual([
      expect.stringMatching(/NOT INTACT[^]*no key for the install/),
      expect.stringMatching(/<h1>App lock audit: Ann Lee[^]*<h2>INTACT<[^]*Lockout \(1\)/),
    ]);
  });

  test('has no links where it has no folder, and writes none for another format', async () => {
    expect((await applock(['fleet', UPLOADS, ...KEYS, '--format', 'html'])).stdout).not.toContain(
      'href',
    );
    await applock(['fleet', UPLOADS, ...KEYS, '-o', file('table.csv')]);
    expect(existsSync(file('table-reports'))).toBe(false);
  });

  test('stays small, and still counts every install', async () => {
    const many = range(1, 330).map((number) => install(`Phone ${number}`));
    for (const [index, { label, log }] of many.entries()) {
      file(`large/${label}`, log([...h.withPin(), ...(index < 230 ? h.LOCKOUT : [])]));
    }
    const unheard = range(1, 2_000).map((number) => ({
      ...bob,
      logId: String(number).padStart(32, '0'),
    }));
    const keys = file('large.csv', keyList([...many, ...unheard]));
    await applock(['fleet', file('large'), '--keys', keys, '-o', file('large.html')]);
    const page = readFileSync(file('large.html'), 'utf8');
    expect(page.match(/And [\d,]+ more/g)).toEqual([
      'And 30 more',
      'And 50 more',
      'And 1,950 more',
    ]);
    expect([page.match(/<tr><td/g).length, page.includes('2,330 installs')]).toEqual([300, true]);
    expect([linksIn(file('large.html')).length, readdirSync(file('large-reports')).length]).toEqual(
      [200, 200],
    );
  });
});
