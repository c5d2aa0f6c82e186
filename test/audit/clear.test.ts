// What must never be called clear or intact, and what a bad upload must not be blamed for.
import { readTimeline, renderReport, toOcsf, verifyAudit } from 'applock-kit/audit';
import { applock, scratchFolder } from './support/command';
import { install, keyList } from './support/fleet';
import { excerptOf, forge, keyPair, START } from './support/forge';
import * as h from './support/histories';
import { entriesOf, linesOf, textOf, valuesOf } from './support/logs';
import { DAY, dated, prunedUploads, setBackLog } from './support/uploads';

const file = scratchFolder();
const phone = install('phone');
let folders = 0;

async function fleetOf(uploads: [ReturnType<typeof install>, string][], ...args) {
  const folder = `fleet-${folders++}`;
  uploads.forEach(([, text], index) => file(`${folder}/${index}.jsonl`, text));
  const keys = file(`${folder}.csv`, keyList([...new Set(uploads.map(([each]) => each))]));
  const { stdout } = await applock(['fleet', file(folder), '--keys', keys, '--json', ...args]);
  return JSON.parse(stdout);
}
const rowOf = async (texts, ...args) =>
  (
    await fleetOf(
      texts.map((text) => [phone, text]),
      ...args,
    )
  )[0];

describe('a lockout with the clock set back', () => {
  const FOUND = { lockouts: 1, alarmKinds: { 'clock-change': 1 } };

  test('counts between the two records that it lies between', async () => {
    const log = setBackLog(phone, { before: 10, after: 10 });
    expect(await rowOf([log], '--since', '2026-01-12')).toMatchObject(FOUND);
    const shown = await applock(['show', file('back.jsonl', log), '--since', '2026-01-12']);
    expect(shown.stdout).toContain('[Lockout]');
  });

  test('counts though the record before it is older than the window', async () => {
    const log = setBackLog(phone, { before: 0, after: 10 });
    expect(await rowOf([log], '--since', '2026-01-12')).toMatchObject(FOUND);
    const page = await renderReport(await readTimeline(log), { since: START + 7 * DAY });
    expect(page).toContain('Every PIN attempt was used up');
  });

  test('counts for as long as the clock stays behind, and no longer', async () => {
    const since = ['--since', '2026-02-01'];
    expect((await rowOf([setBackLog(phone, { before: 0, after: -30 })], ...since)).lockouts).toBe(
      1,
    );
    expect((await rowOf([setBackLog(phone, { before: 0, after: 10 })], ...since)).lockouts).toBe(0);
  });

  test('is not hidden behind any number of earlier changes', async () => {
    const jumps = Array.from({ length: 150 }, (_, day) => [
      ...dated([[h.LAUNCHED]], day + 1),
      ...dated([[h.LAUNCHED]], day),
    ]).flat();
    const lockout = dated([[h.SIGNED_IN], ...h.withPin().slice(2), ...h.LOCKOUT], -30);
    const log = phone.log([...h.fresh(), ...jumps, ...lockout, ...dated([[h.CONFIRMED]], 300)]);
    expect((await verifyAudit(log)).setBack).toHaveLength(100);
    expect((await rowOf([log], '--since', '2026-10-01')).lockouts).toBe(1);
  });
});

describe('records that were pruned before anyone had them', () => {
  const [first, second, third] = prunedUploads(phone);

  test('are an alarm and a warning, at the time that they lie in', async () => {
    expect(await rowOf([first, second, third])).toMatchObject({ alarmKinds: { lost: 1 } });
    expect(await verifyAudit([first, second, third])).toMatchObject({
      intact: true,
      warnings: [expect.stringContaining('pruned records 7 to 22')],
      gaps: [{ firstSeq: 7, lastSeq: 22, pruned: true }],
    });
    const later = await rowOf([first, second, third], '--since', '2026-01-05T09:00:25');
    expect(later.alarms).toBe(0);
  });

  test('are an alarm at the start of a log too', async () => {
    expect((await rowOf([second, third])).alarmKinds).toEqual({ lost: 1 });
  });

  test('are an alarm when the phone itself says so', async () => {
    const throughHash = valuesOf(phone.log(h.unlocks(1)))[6].hash;
    const pruned = h.event('LogPruned', { v: 3, throughSeq: 6, throughHash, unsentFrom: 1 });
    const whole = phone.log([...h.unlocks(1), [pruned, h.adopted()]]);
    const rest = excerptOf(whole, 7, 12, { ...phone.identity, header: { prunedThrough: 6 } });
    const row = await rowOf([excerptOf(whole, 1, 6, phone.identity), rest]);
    expect(row).toMatchObject({ intact: true, alarmKinds: { unsent: 1 } });
  });

  test('are reported once to a backend, which then has a way on', async () => {
    const { lastRecord } = await verifyAudit(first);
    const loss = await verifyAudit(second, { continuesFrom: lastRecord });
    expect(loss).toMatchObject({
      intact: false,
      problem: { cause: 'gap' },
      gaps: [{ firstSeq: 7, lastSeq: 22, pruned: true }],
    });
    expect((await verifyAudit(third, { continuesFrom: loss.resumeFrom })).intact).toBe(true);

    const from = `${lastRecord.seq}:${lastRecord.hash}`;
    const { stdout } = await applock(['verify', '--continues-from', from], { input: second });
    expect(stdout).toContain(`Resume at  ${loss.resumeFrom.seq}:${loss.resumeFrom.hash}`);
  });

  test('give no way on through an upload that is also forged or stale', async () => {
    const { lastRecord: continuesFrom } = await verifyAudit(first);
    for (const verdict of [
      await verifyAudit(second.replace('"none"', '"pin"'), { continuesFrom }),
      await verifyAudit(second, { continuesFrom, nonce: 'new' }),
    ]) {
      expect(verdict.suspect).toBe('fraud');
      expect([verdict.resumeFrom, verdict.stillSigned]).toEqual([undefined, undefined]);
    }
  });
});

test('absent first records leave a segment intact, and its install not clear', async () => {
  const segment = excerptOf(phone.log(h.unlocks(2)), 11, 14, phone.identity);
  expect(await verifyAudit(segment)).toMatchObject({
    intact: true,
    missingStart: { firstSeq: 1, lastSeq: 10, pruned: false },
  });
  expect(await rowOf([segment])).toMatchObject({ intact: true, alarmKinds: { gap: 1 } });
});

test('a date in the future does not keep a phone from being silent', async () => {
  const ahead = Date.now() + 365 * DAY;
  const batches = [...h.unlocks(1), [{ ...h.LOCKED, at: ahead }]];
  const log = phone.log(batches, { header: { exportedAt: ahead } });
  expect((await rowOf([log], '--since', '2026-06-01')).alarmKinds).toEqual({ silent: 1 });
  expect((await rowOf([log], '--since', '2026-01-01')).alarmKinds).toEqual({});
});

test('a phone is silent if its log ends before the window, and not if it only had nothing to say', async () => {
  const log = phone.log(h.unlocks(1));
  const since = ['--since', '2026-06-01'];
  expect((await rowOf([log], ...since)).alarmKinds).toEqual({ silent: 1 });
  const later = phone.log(h.unlocks(1), { header: { exportedAt: START + 200 * DAY } });
  expect((await rowOf([log, later], ...since)).alarms).toBe(0);
});

test('a phone that was heard from, and then set its clock back, is not also silent', async () => {
  const inJune = { ...h.LOCKED, at: START + 160 * DAY };
  const log = phone.log([...h.unlocks(1), [inJune], [{ ...h.LAUNCHED, at: START }]]);
  expect((await rowOf([log], '--since', '2026-06-01')).alarmKinds).toEqual({ 'clock-change': 1 });
});

describe('a bad upload', () => {
  const whole = phone.log(h.unlocks(11));
  const part = (from, to) => excerptOf(whole, from, to, { ...phone.identity, more: to < 50 });
  const [one, three, five] = [part(1, 10), part(19, 30), part(39, 50)];

  test('is flagged at each gap, and signed records keep their trust', async () => {
    const entries = await entriesOf([one, three, five], { publicKey: phone.key.publicKey });
    expect([...new Set(entries.map(({ trust }) => trust))]).toEqual(['verified']);
    const raised = entries.map(toOcsf).filter(({ severity_id }) => severity_id > 1);
    expect(raised.map(({ severity, metadata }) => [metadata.sequence, severity])).toEqual([
      [19, 'Medium'],
      [39, 'Medium'],
    ]);
  });

  test.each([
    ['lost', [one, three], 'bad-upload'],
    ['cut', [textOf(linesOf(one).slice(0, 5))], 'bad-upload'],
    ['wrapped', [one.replace('"Locked"', '"Loc\nked"')], 'bad-upload'],
    ['lost, beside an edit', [one, three.replace('background', 'idle')], 'fraud'],
    [
      'wrapped, beside an edit',
      [one.replace('"Locked"', '"Loc\nked"'), three.replace('background', 'idle')],
      'fraud',
    ],
    ['given an extra field', [one.replace('"type":"Locked"', '"type":"Locked","x":1')], 'fraud'],
  ])('is told from fraud: %s', async (_, files, suspect) => {
    expect(await verifyAudit(files)).toMatchObject({ intact: false, suspect });
  });

  test('ranks below forgery, however many lockouts it holds', async () => {
    const forger = install('z forger');
    const locked = phone.log([...h.unlocks(3), ...h.LOCKOUT]);
    const rows = await fleetOf([
      [phone, excerptOf(locked, 1, 10, { ...phone.identity, more: true })],
      [phone, excerptOf(locked, 15, 30, phone.identity)],
      [forger, forger.log(h.unlocks(1)).replace('background', 'idle')],
    ]);
    expect(rows.map(({ suspect, lockouts }) => [suspect, lockouts])).toEqual([
      ['fraud', 0],
      ['bad-upload', 1],
    ]);
  });

  test('that comes again is told from one with records deleted', async () => {
    const { lastRecord: continuesFrom } = await verifyAudit(part(11, 18));
    const deleted = textOf(linesOf(one).toSpliced(4, 1));
    expect(await verifyAudit(one, { continuesFrom })).toMatchObject({
      problem: { cause: 'repeat' },
      suspect: 'bad-upload',
    });
    expect(await verifyAudit(deleted, { continuesFrom })).toMatchObject({
      problem: { cause: 'missing' },
      suspect: 'fraud',
    });
  });
});

describe('a look-up that came back empty', () => {
  const log = forge(h.unlocks(1));
  const { publicKey } = keyPair();

  test.each(['publicKey', 'keys'])('for %s fits no log', async (name) => {
    expect(await verifyAudit(log, { [name]: undefined })).toMatchObject({
      intact: false,
      signerChecked: false,
      problem: { cause: 'wrong-signer', message: expect.stringContaining('undefined') },
    });
  });

  test('is no matter beside a key, nor for a first upload with no nonce', async () => {
    const options = { publicKey, keys: undefined, nonce: undefined, continuesFrom: undefined };
    expect(await verifyAudit(log, options)).toMatchObject({ intact: true, signerChecked: true });
  });
});
