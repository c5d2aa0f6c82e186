import { using } from '../../support/phone';
import { applock, scratchFolder } from '../support/command';
import { forge } from '../support/forge';
import * as h from '../support/histories';
import { linesOf, range, seqsOf, valuesOf } from '../support/logs';
import { approve, CHALLENGE } from '../support/step-ups';

const file = scratchFolder();
const shown = async (...args) => JSON.parse((await applock(['show', '--json', ...args])).stdout);
const listedIn = (page) => [...page.matchAll(/<tr id="r(\d+)"/g)].map(([, seq]) => Number(seq));

describe('did this customer approve this payment?', () => {
  let log, early, receipt, second, foreign;
  beforeAll(async () => {
    const phone = await using('pin');
    early = file('early.jsonl', await phone.lock.exportAudit());
    void phone.lock.stepUp('Pay', { action: 'payment', challenge: CHALLENGE });
    await (await phone.settle()).lock.cancel();
    receipt = await approve(phone);
    second = await approve(phone, 'pay 5');
    log = file('log.jsonl', await phone.lock.exportAudit({ nonce: 'n1' }));
    await (await phone.relaunch('reinstall')).signIn();
    foreign = await approve(await phone.choose('pin'));
  });

  test('show finds every try at it, from the receipt or the challenge', async () => {
    const pretty = JSON.stringify(CHALLENGE, null, 2);
    for (const args of [
      ['--receipt', receipt],
      ['--receipt', file('receipt.txt', `${receipt.replace(/.{76}/g, '$&\r\n')}\r\n`)],
      ['--receipt', file('answer.json', JSON.stringify({ token: 'eyJhIjoxfQ.e30.c2ln', receipt }))],
      ['--receipt', `"${receipt}"`],
      ['--challenge', pretty],
      ['--challenge', file('challenge.json', pretty), '--receipt', receipt],
    ]) {
      const { entries, search } = await shown(log, ...args);
      expect([seqsOf(entries), search.found]).toEqual([range(7, 12), true]);
    }
    const { code, stdout } = await applock(['show', log, '--challenge', file('text', 'pay 5\n')]);
    expect([code, linesOf(stdout).at(-1)]).toEqual([
      0,
      'The challenge was put 1 time, and granted at record 16.',
    ]);
  });

  test('a report leads with it', async () => {
    const { code, stdout } = await applock(['report', log, '--receipt', receipt]);
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /<h2>The step-up<\/h2>[^]*names record 12, which agrees[^]*href="#r12"[^]*<h2>Timeline/,
    );
  });

  test('both exit 1 and say why when the log does not bear it out', async () => {
    const spliced = receipt.replace(/[^.]+$/, second.split('.')[2]);
    for (const [args, why] of [
      [[log, '--challenge', 'pay 6'], 'No step-up in these records'],
      [[log, '--receipt', receipt, '--challenge', 'pay 5'], 'for another challenge'],
      [[log, '--receipt', spliced], 'was changed'],
      [[log, '--receipt', foreign], 'another install'],
      [[early, '--receipt', receipt], 'these files do not hold'],
    ]) {
      for (const command of ['show', 'report']) {
        expect(await applock([command, ...args])).toMatchObject({
          code: 1,
          stdout: expect.stringContaining(why),
        });
      }
    }
    expect((await applock(['show', log, '--receipt', 'abc'])).code).toBe(2);
  });

  test('a file that is mistyped, or holds two receipts, is wrong usage and no answer', async () => {
    for (const [args, why] of [
      [['--challenge', file('chalenge.json')], 'there is no such file'],
      [['--challenge', file('')], 'it is a folder'],
      [['--receipt', receipt, '--challenge', './chalenge'], 'there is no such file'],
      [['--receipt', file('reciept.txt')], 'there is no such file'],
      [['--receipt', JSON.stringify([receipt, second])], 'more than one receipt'],
    ]) {
      for (const command of ['show', 'report']) {
        const { code, stdout, stderr } = await applock([command, log, ...args]);
        expect([code, stderr]).toEqual([2, expect.stringContaining(why)]);
        expect(stdout + stderr).not.toMatch(/No step-up|No records|another challenge/);
      }
    }
    const { search } = await shown(log, '--challenge', 'chalenge');
    expect(search.message).toContain('There is no file called "chalenge"');
  });

  test('a receipt from a history that was rolled back is not borne out by the new one', async () => {
    const phone = await using('pin');
    const [rows, items] = [phone.device.backupLog(), phone.device.keychain()];
    const undone = await approve(phone);
    await phone.relaunch();
    phone.device.restoreLog(rows);
    for (const [key, value] of Object.entries(items))
      await phone.device.ports.secrets.set(key, value);
    await (await phone.relaunch()).miss(2);
    const { search } = await shown(
      file('undone.jsonl', await phone.lock.exportAudit()),
      '--receipt',
      undone,
    );
    expect(search).toEqual({
      found: false,
      message: expect.stringContaining('record 10 is not the one'),
    });
  });

  test('verify can demand the nonce, and the record that an earlier verdict ended at', async () => {
    const [, link] = /Ends at +(\S+)/.exec((await applock(['verify', early])).stdout);
    const codeOf = async (...args) => (await applock(['verify', ...args])).code;
    expect(await codeOf(log, '--nonce', 'n1', '--continues-from', link)).toBe(0);
    expect(await codeOf(log, '--nonce', 'n2')).toBe(1);
    expect(await codeOf(log, '--continues-from', link.replace('6:', '5:'))).toBe(1);
    expect(await codeOf(log, '--continues-from', '6')).toBe(2);
  });
});

describe('a time window', () => {
  const LOG = file('window.jsonl', forge(h.unlocks(30)));
  const WINDOW = ['--since', '2026-01-05T09:00:06', '--until', '2026-01-05T09:00:13'];

  test('narrows what every command lists', async () => {
    const ocsf = await applock(['export', '--format', 'ocsf', LOG, ...WINDOW]);
    expect(valuesOf(ocsf.stdout).map(({ metadata }) => metadata.sequence)).toEqual(range(7, 14));
    expect(listedIn((await applock(['report', LOG, ...WINDOW])).stdout)).toEqual(range(7, 14));
    const [verdict] = JSON.parse((await applock(['verify', '--json', LOG, ...WINDOW])).stdout);
    expect(verdict).toMatchObject({
      records: 126,
      window: { records: 8, firstSeq: 7, lastSeq: 14 },
    });
    expect(verdict.notes.at(-1)).toContain('exported before the window ended');
  });

  test.each([['verify'], ['report'], ['export', '--format', 'csv']])(
    'hides no problem from %s',
    async (...command) => {
      const edited = file('edited.jsonl', forge(h.unlocks(30)).replace('"fresh"', '"restore"'));
      expect(await applock([...command, edited, ...WINDOW])).toMatchObject({
        code: 1,
        stdout: expect.stringContaining('Record 1 does not match'),
      });
    },
  );
});

describe('a time zone', () => {
  const times = [
    '2026-10-24T21:59:59Z',
    '2026-10-25T00:30Z',
    '2026-10-25T01:30Z',
    '2026-10-25T22:59:59Z',
    '2026-10-25T23:00Z',
  ];
  const batches = h
    .unlocks(2)
    .slice(4, 9)
    .map((batch, index) => batch.map((event) => ({ ...event, at: Date.parse(times[index]) })));
  const LOG = file('zone.jsonl', forge(batches, { from: 7 }));
  const BERLIN = ['--time-zone', 'europe/berlin'];

  test('shows each time with its offset, so that an hour that comes twice is told apart', async () => {
    for (const command of ['show', 'report']) {
      const { stdout } = await applock([command, LOG, ...BERLIN]);
      expect(stdout).toMatch(/Times are in Europe\/Berlin[^]*02:30:00 \+02:00[^]*02:30:00 \+01:00/);
    }
    expect((await applock(['show', LOG, '--time-zone', '-03:30'])).stdout).toContain(
      '2026-10-24 18:29:59 -03:30',
    );
  });

  test.each([
    ['2026-10-25', [8, 9, 10, 11]],
    ['2026-10-25T02:30', [8, 9, 10]],
    ['2026-10-25T00:30Z', [8]],
  ])('is the one that %s is read in, unless that names its own', async (time, seqs) => {
    expect(seqsOf((await shown(LOG, ...BERLIN, '--since', time, '--until', time)).entries)).toEqual(
      seqs,
    );
  });

  test('that does not exist is refused', async () => {
    expect(await applock(['show', LOG, '--time-zone', 'Mars/Olympus'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('such as Europe/Berlin'),
    });
  });
});

test('a report lists the records around what it flags, however long ago, and links to them', async () => {
  const recovered = [
    [h.CONFIRMED],
    [h.SIGNED_IN],
    [h.reserved(2)],
    [h.registered(2), h.selected('pin')],
  ];
  const text = forge([...h.unlocks(5), ...h.LOCKOUT, ...recovered, ...h.unlocks(150).slice(4)]);
  const { stdout } = await applock(['report', file('long.jsonl', text)]);
  expect(listedIn(stdout)).toEqual([...range(28, 48), ...range(144, 643)]);
  expect(stdout).toMatch(/href="#r38"[^]*95 records not listed/);
});
