import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { applock, scratchFolder } from '../support/command';
import { forge, keyPair } from '../support/forge';
import { withPin } from '../support/histories';
import * as logs from '../support/logs';

const { fixturePath, linesOf, textOf, valuesOf, WHOLE, WHOLE_KEY, WHOLE_RECORDS } = logs;

const file = scratchFolder();
const GOOD = fixturePath('whole/export.jsonl');
const DATABASE = fixturePath('whole/log.sqlite');
const EDITED = file('edited.jsonl', WHOLE.replace('"attempt":1', '"attempt":2'));
const CUT = file('cut.jsonl', textOf(linesOf(WHOLE).slice(0, -1)));
const OTHER = file('other.jsonl', forge(withPin()));
const ESCAPE = '\x1b';

const COMMANDS = [
  ['verify'],
  ['verify', '--json'],
  ['show'],
  ['show', '--json', '--type', 'Launched'],
  ['report'],
  ['export', '--format', 'csv'],
  ['export', '--format', 'ocsf'],
].map((words) => [words.join(' '), words]);

describe.each(COMMANDS)('applock %s', (_, command) => {
  test('exits 0 for an intact export or database, named or piped', async () => {
    for (const path of [GOOD, DATABASE]) {
      const named = await applock([...command, path]);
      const piped = await applock([...command, '-'], { input: readFileSync(path) });
      expect([named.code, piped.code]).toEqual([0, 0]);
      expect(piped.stdout).toBe(named.stdout.replaceAll(path, 'standard input'));
    }
  });

  test.each([
    ['edited', [EDITED]],
    ['cut', [CUT]],
    ['cut inside its header', [file('stub.jsonl', WHOLE.slice(0, 40))]],
    ["another signer's", [GOOD, '--public-key', keyPair().publicKey]],
  ])('exits 1 and says so for one that is %s', async (_, args) => {
    const { code, stdout, stderr } = await applock([...command, ...args]);
    expect(code).toBe(1);
    expect(stdout + stderr).toMatch(/NOT INTACT|"intact": false/);
  });

  test.each([
    [file('absent'), 'no such file'],
    [dirname(file('hollow/.hidden', '')), 'There are no files in'],
    [file('empty', ''), 'is empty'],
    [file('notes.txt', 'hello'), 'not an applock-kit export. Line 1'],
    [file('newer.jsonl', WHOLE.replace('"v":1', '"v":2')), 'Update applock-kit'],
    [file('torn.sqlite', readFileSync(DATABASE).subarray(0, 5000)), 'malformed'],
  ])('exits 2 with one line for unreadable input %#', async (path, cause) => {
    const { code, stderr } = await applock([...command, path]);
    expect(code).toBe(2);
    expect(linesOf(stderr)).toEqual([expect.stringContaining(cause)]);
    expect(stderr).toContain(path);
  });
});

describe('verify', () => {
  test('says that the signer was not checked, unless a key is pinned', async () => {
    expect((await applock(['verify', GOOD])).stdout).toContain('The signer was not checked');
    const utf16Key = file('key.txt', Buffer.from(`\ufeff${WHOLE_KEY}\r\n`, 'utf16le'));
    for (const key of [WHOLE_KEY, WHOLE_KEY.toUpperCase(), utf16Key]) {
      const { stdout } = await applock(['verify', GOOD, '--public-key', key]);
      expect(stdout).toMatch(/^INTACT: [^]*Matches the key given/);
    }
  });

  test('names the first bad record and its line', async () => {
    const { stdout } = await applock(['verify', EDITED]);
    expect(stdout).toContain(`${EDITED}, line 5; the first bad record is 4`);
  });

  test('says what a database cannot show, and leaves it as it was', async () => {
    const before = readFileSync(DATABASE);
    const { stdout } = await applock(['verify', DATABASE]);
    expect(stdout).toMatch(/^CONSISTENT, UNSIGNED[^]*cannot be verified/);
    expect(readFileSync(DATABASE).equals(before)).toBe(true);
  });

  test('joins the files of one log, and judges other logs apart', async () => {
    const pruned = fixturePath('pruned/export.jsonl');
    const keys = ['--public-key', WHOLE_KEY, '--public-key', keyPair().publicKey];
    const { code, stdout } = await applock(['verify', '--json', ...keys, pruned, OTHER, GOOD]);
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject([
      { files: [pruned, GOOD], firstSeq: 1, signerChecked: true },
      { files: [OTHER], signerChecked: true },
    ]);
  });

  test('goes on after a bad file, and exits with the worst', async () => {
    expect((await applock(['verify', EDITED, OTHER])).code).toBe(1);
    const { code, stdout } = await applock(['verify', file('absent'), EDITED, OTHER]);
    expect([code, stdout.match(/^(NOT )?INTACT/gm)]).toEqual([2, ['NOT INTACT', 'INTACT']]);
  });

  test('reads standard input when no file is named', async () => {
    expect((await applock(['verify'], { input: WHOLE })).code).toBe(0);
  });
});

describe('show', () => {
  const shown = async (...args) =>
    JSON.parse((await applock(['show', '--json', ...args])).stdout).entries;

  test('gives a line for each record', async () => {
    const { stdout } = await applock(['show', GOOD]);
    expect(stdout.match(/^ *\d+ {2}2026-/gm)).toHaveLength(WHOLE_RECORDS);
    expect(stdout).toMatch(/11:00:10 {2}Unlocked +Let in: the right in-app PIN .* after 1 miss\./);
  });

  test.each([
    [
      ['--type', 'resumed, SignedIn', '--type', 'Launched'],
      ({ type }) => /^(Resumed|SignedIn|Launched)$/.test(type),
    ],
    [['--until', '2026-01-05'], ({ at }) => at < Date.UTC(2026, 0, 6)],
    [['--since', '2026-01-06'], ({ at }) => at >= Date.UTC(2026, 0, 6)],
    [['--until', '2026-01-05 09:00'], ({ at }) => at < Date.UTC(2026, 0, 5, 9, 1)],
    [['--since', '2026-01-05T12:00:10+01:00'], ({ at }) => at >= Date.UTC(2026, 0, 5, 11, 0, 10)],
  ])('filters by %j', async (args, wanted) => {
    const expected = (await shown(GOOD)).filter(wanted);
    expect(expected.length % WHOLE_RECORDS).toBeGreaterThan(0);
    expect(await shown(GOOD, ...args)).toEqual(expected);
  });

  test('never filters out the bad record, and marks every line of a bad log', async () => {
    const { stdout, stderr } = await applock(['show', EDITED, '--type', 'Resumed']);
    expect(linesOf(stdout).slice(-3)).toEqual([
      '>>> Record 4 does not match its own hash.',
      expect.stringMatching(/AttemptStarted.*\[log not intact\]$/),
      expect.stringMatching(/Resumed.*\[log not intact\]$/),
    ]);
    expect([stdout, stderr]).toEqual(Array(2).fill(expect.stringMatching(/^NOT INTACT/)));
  });

  test('refuses two different logs', async () => {
    const { code, stderr } = await applock(['show', GOOD, OTHER]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('different logs')]);
  });
});

describe('report and export', () => {
  test('write to a file what they would print', async () => {
    for (const command of [['report'], ['export', '--format', 'csv']]) {
      const { stdout } = await applock([...command, GOOD]);
      expect(await applock([...command, GOOD, '-o', file('out')])).toMatchObject({ stdout: '' });
      expect(readFileSync(file('out'), 'utf8')).toBe(stdout);
    }
  });

  test('never overwrite the log, nor write a report of nothing', async () => {
    const log = file('precious.jsonl', WHOLE);
    expect((await applock(['report', log, '-o', log])).code).toBe(2);
    expect((await applock(['export', '--format', 'csv', log, '-o', log])).code).toBe(2);
    expect(readFileSync(log, 'utf8')).toBe(WHOLE);
    await applock(['report', file('junk', 'junk'), '-o', file('junk.html')]);
    expect(existsSync(file('junk.html'))).toBe(false);
  });

  test('a fleet goes into one table, or one stream of events', async () => {
    const csv = await applock(['export', '--format', 'csv', GOOD, OTHER]);
    expect(linesOf(csv.stdout)).toHaveLength(1 + WHOLE_RECORDS + 6);
    const ocsf = await applock(['export', '--format', 'ocsf', GOOD, OTHER]);
    expect(new Set(valuesOf(ocsf.stdout).map(({ user }) => user.uid)).size).toBe(2);
  });
});

describe('usage', () => {
  test.each([
    [[], 'Usage:'],
    [['verify'], 'missing FILE'],
    [['verfy', GOOD], 'Did you mean verify'],
    [['verify', GOOD, '--public-key', 'abc'], '64 hexadecimal digits'],
    [['verify', GOOD, '--public-key', ''], '64 hexadecimal digits'],
    [['export', GOOD], '--format'],
    [['export', GOOD, '--format', 'xml'], 'ocsf, csv'],
    [['show', GOOD, '--type', 'Opened'], 'The types are Installed'],
    [['show', GOOD, '--since', '01/02/2026'], 'such as 2026-01-05'],
    [['show', GOOD, '--since', '2026-02-30'], 'such as 2026-01-05'],
    [['show', GOOD, '--since', '2026-02-02', '--until', '2026-02-01'], 'later than'],
    [['report', GOOD, '-o', file('absent/out.html')], 'Cannot write'],
  ])('mistake %# exits 2', async (args, message) => {
    expect(await applock(args)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test.each([['--help'], ['show', '--help']])('%s exits 0', async (...args) => {
    expect(await applock(args)).toEqual({
      code: 0,
      stdout: expect.stringContaining('Exit status'),
      stderr: '',
    });
  });
});

describe('the terminal', () => {
  test.each([
    [{ isTTY: true }, true],
    [{ isTTY: false }, false],
    [{ isTTY: true, env: { NO_COLOR: '1' } }, false],
    [{ isTTY: true, env: { NO_COLOR: '' } }, true],
    [{ isTTY: true, env: { TERM: 'dumb' } }, false],
    [{ env: { FORCE_COLOR: '1' } }, true],
  ])('%j has colour: %s', async (terminal, coloured) => {
    expect((await applock(['show', GOOD], terminal)).stdout.includes(ESCAPE)).toBe(coloured);
  });

  test('gets no escape sequence from a log or a file name', async () => {
    const hostile = textOf(linesOf(WHOLE).with(3, `${ESCAPE}[2J`));
    for (const path of [file(`a${ESCAPE}[2J`, hostile), file(`absent${ESCAPE}[2J`)]) {
      const { stdout, stderr } = await applock(['show', path]);
      expect(stdout + stderr).not.toContain(ESCAPE);
      expect(stdout + stderr).toContain('\\u{1b}[2J');
    }
  });

  test('gets no control character from JSON, whose values stay as they were', async () => {
    const model = 'a\u009b2J\u007f\u202e\u2028\u{e0041}é';
    const path = file(
      'controls/log.jsonl',
      forge(withPin(), { v: 2, header: { context: { model } } }),
    );
    const keys = file('controls.csv', 'log_id,public_key\n');
    for (const command of [
      ['verify', '--json'],
      ['show', '--json'],
      ['export', '--format', 'ocsf'],
      ['fleet', '--json', '--keys', keys],
    ]) {
      const { stdout } = await applock([...command, path]);
      expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{C}\p{Zl}]/u);
      expect(JSON.parse(/"model": ?("[^"]*")/.exec(stdout)[1])).toBe(model);
    }
  });

  test.each([
    [[], true, `\rReading ${GOOD}: 100%${ESCAPE}[K`],
    [['--progress'], false, `Reading ${GOOD}: 100%\n`],
    [['--no-progress'], true, /^$/],
    [[], false, /^$/],
  ])('shows progress on a slow read: %j, terminal %s', async (args, isTTY, expected) => {
    let now = 0;
    const clock = jest.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    const { stderr } = await applock(['verify', GOOD, ...args], { isTTY });
    clock.mockRestore();
    expect(stderr).toMatch(expected);
  });
});
