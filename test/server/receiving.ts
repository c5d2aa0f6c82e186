import { gzipSync } from 'node:zlib';
import { toOcsf, verifyAudit } from 'applock-kit/audit';
import { createCollector } from 'applock-kit/server';
import { install } from '../audit/support/fleet';
import { excerptOf, START } from '../audit/support/forge';
import * as h from '../audit/support/histories';
import {
  entriesOf,
  linesOf,
  pinUser,
  range,
  seqsOf,
  textOf,
  unlockAgain,
} from '../audit/support/logs';
import { DAY, prunedUploads } from '../audit/support/uploads';
import { lockedWith } from '../support/phone';
import type { Backend } from './support/backend';

const anna = install('anna');
/** 50 records, with a lockout in the last twelve. */
const WHOLE = anna.log([...h.unlocks(8), ...h.LOCKOUT]);
const cut = (text, from, to, options = {}) =>
  excerptOf(text, from, to, { ...anna.identity, ...options });
const part = (from, to, header = {}) => cut(WHOLE, from, to, { more: to < 50, header });
const PARTS = [part(1, 10), part(11, 18), part(19, 30), part(31, 50)];
const outcomes = (receptions) =>
  receptions.map(({ status, alarms }) => [status, ...alarms.map(({ kind }) => kind)].join(' '));
const MAIL_HEADERS = 'Content-Type: application/gzip\nContent-Transfer-Encoding: base64\n\n';

export function describeReceiving(backend: Backend) {
  test('a lockout arrives with no further touch, if the app uploads on its sign-in screen', async () => {
    const phone = await lockedWith('pin', { options: { vault: true } });
    const { lock } = phone;
    await backend.collector.register('anna', await lock.enrolment());
    const uploads = [];
    lock.subscribe(() => {
      if (lock.getSnapshot().screen === 'sign-in')
        uploads.push(lock.uploadAudit(async (text) => void (await backend.deliver(text))));
    });
    await phone.miss(5);
    await Promise.all(uploads);
    expect(await backend.collector.fleet()).toMatchObject([{ verdict: 'intact', lockouts: 1 }]);
    expect(uploads.length).toBeLessThan(3);
  });

  describe('receiving', () => {
    beforeEach(() => backend.phone('anna'));

    test("takes a real lock's uploads, and agrees with its whole export", async () => {
      const phone = await pinUser(2);
      await backend.collector.register('ben', await phone.lock.enrolment());
      const receptions = [];
      const send = async (text) => void receptions.push(await backend.collector.receive(text));
      await phone.lock.uploadAudit(send);
      await (await unlockAgain(phone, 3)).lock.uploadAudit(send);
      const { lastRecord } = await verifyAudit(await phone.lock.exportAudit());
      expect(outcomes(receptions)).toEqual(['accepted', 'accepted']);
      expect(receptions[1]).toMatchObject({
        customer: 'ben',
        verdict: { intact: true, signerChecked: true, lastRecord },
      });
    });

    test('tells a repeat, even one that was signed again, and raises each alarm once', async () => {
      const receptions = await backend.deliver(
        ...PARTS,
        PARTS[3],
        PARTS[0],
        part(11, 50, { exportedAt: 1 }),
      );
      expect(outcomes(receptions).slice(3)).toEqual([
        'accepted lockout',
        'repeat',
        'repeat',
        'repeat',
      ]);
      expect(seqsOf((await backend.events()).entries)).toEqual(range(1, 50));
    });

    test('reports a gap once, goes on, and closes it when the rest comes', async () => {
      const receptions = await backend.deliver(
        PARTS[0],
        PARTS[2],
        PARTS[3],
        part(11, 14),
        PARTS[1],
      );
      expect(outcomes(receptions)).toEqual([
        'accepted',
        'waiting gap',
        'accepted lockout',
        'accepted',
        'accepted',
      ]);
      expect(receptions.map(({ verdict }) => verdict.suspect)).toEqual([
        undefined,
        ...Array(3).fill('bad-upload'),
        undefined,
      ]);
    });

    test('waits for the start of a log, but not for what was pruned', async () => {
      const ben = await backend.phone('ben');
      expect(outcomes(await backend.deliver(PARTS[1], ...prunedUploads(ben)))).toEqual([
        'waiting gap',
        'accepted',
        'accepted lost',
        'accepted',
      ]);
    });

    test('reports missing first records once, until they come', async () => {
      const kinds = async () => (await backend.collector.fleet())[0].alarmKinds;
      expect(outcomes(await backend.deliver(PARTS[2], PARTS[1]))).toEqual([
        'waiting gap',
        'waiting',
      ]);
      expect(await kinds()).toEqual({ gap: 1 });
      expect(outcomes(await backend.deliver(PARTS[0]))).toEqual(['accepted']);
      expect(await kinds()).toEqual({});
    });

    test('reports once what was pruned before collecting began, and in no later window', async () => {
      const ben = await backend.phone('ben');
      const [, second, third] = prunedUploads(ben);
      // Anna's first upload stops short of the record of the pruning.
      const receptions = await backend.deliver(part(19, 30, { prunedThrough: 18 }), second, third);
      expect(outcomes(receptions)).toEqual(['waiting lost', 'accepted lost', 'accepted']);
      const rows = await backend.collector.fleet({ since: START + 25_000 });
      expect(rows.find(({ customer }) => customer === 'ben')).toMatchObject({
        intact: true,
        alarms: 0,
      });
    });

    test('raises an alarm when fraud is first suspected, and only then', async () => {
      const log = anna.log([...h.atPinPad(), [h.unlocked('pin')], [h.LOCKED]]);
      const receptions = await backend.deliver(cut(log, 1, 7), cut(log, 8, 8), cut(log, 9, 9));
      expect(outcomes(receptions)).toEqual(['accepted', 'accepted fraud', 'accepted']);
      expect(receptions[1].alarms[0]).toMatchObject({
        seq: 8,
        text: expect.stringContaining(receptions[1].verdict.problem.message),
      });
    });

    const madeAt = (from, to, ms) => cut(WHOLE, from, to, { header: { exportedAt: START + ms } });
    test.each([
      ['a corrected clock', [madeAt(1, 10, 31_500), madeAt(11, 18, 30_000)], {}],
      [
        'the same before a retry',
        [madeAt(1, 6, 0), madeAt(7, 10, 31_500), madeAt(7, 18, 30_000)],
        {},
      ],
      ['a clock set back', [madeAt(1, 10, DAY), madeAt(11, 18, 30_000)], { 'clock-change': 1 }],
      [
        'a log put back',
        [madeAt(1, 10, 20_000), madeAt(11, 18, 30_000), madeAt(1, 10, DAY)],
        { withheld: 1 },
      ],
    ])(
      'tells what a later, shorter upload means after %s, and dates it',
      async (_, texts, kinds) => {
        await backend.deliver(...texts, madeAt(19, 30, 3 * DAY));
        const kindsIn = async (window) => (await backend.collector.fleet(window))[0].alarmKinds;
        expect(await kindsIn({ since: START + DAY })).toEqual(kinds);
        expect(await kindsIn({ since: START + 2 * DAY })).toEqual({});
      },
    );

    test('last heard of a phone when its upload came, however far ahead that is dated', async () => {
      await backend.deliver(part(1, 10, { exportedAt: Date.now() + 365 * DAY }));
      const kindsSince = async (since) => (await backend.collector.fleet({ since }))[0].alarmKinds;
      expect(await kindsSince(Date.now() - DAY)).toEqual({});
      expect(await kindsSince(Date.now() + DAY)).toEqual({ silent: 1 });
    });

    test.each([
      ['every line', PARTS[0].replace(/"seq":\d+/g, `$&.${'0'.repeat(5_000)}`)],
      ['the signature', PARTS[0].replace('"more":true', '"more":  true')],
      ['a JSON string', JSON.stringify(PARTS[0])],
    ])('stores what was signed, without the padding of %s', async (_, padded) => {
      expect(padded).not.toBe(PARTS[0]);
      await backend.deliver(padded);
      const { rows } = await backend.db.query('select body from applock_uploads');
      expect(rows).toEqual([{ body: PARTS[0] }]);
    });

    test.each([[[0, 1]], [[1, 0]]])(
      'applies a rule across uploads, in the order %j',
      async (order) => {
        const log = anna.log([...h.atPinPad(), [h.resumed(1000)]]);
        const texts = [cut(log, 1, 7), cut(log, 8, 8)];
        expect((await verifyAudit(texts[1])).intact).toBe(true);
        const [, { verdict }] = await backend.deliver(...order.map((index) => texts[index]));
        expect(verdict).toMatchObject({
          problem: { cause: 'impossible', seq: 8 },
          suspect: 'fraud',
        });
        expect((await backend.events()).entries).toHaveLength(8);
      },
    );

    test.each([[[0, 1]], [[1, 0]]])(
      'gives events what earlier uploads tell, in the order %j',
      async (order) => {
        const key = h.event('DeviceKeyRegistered', {
          keyId: 1,
          publicKey: 'aa'.repeat(32),
          biometrics: 'current',
        });
        const log = anna.log([
          ...h.atSetup({ biometrics: 'current' }),
          [h.event('DeviceKeyReserved', { keyId: 1 })],
          [h.prompted('setup'), key, h.selected('device')],
          [h.LAUNCHED, h.adopted({ biometrics: 'current', maxAttempts: 9 }), h.LOCKED],
          [h.prompted('unlock'), h.unlocked('device')],
        ]);
        const texts = [cut(log, 1, 7), cut(log, 8, 12)];
        await backend.deliver(texts[order[0]]);
        const { cursor } = await backend.events();
        expect(outcomes(await backend.deliver(texts[order[1]]))).toEqual([
          'accepted looser-policy',
        ]);
        const events = (await backend.events({ cursor })).entries.slice(-4).map(toOcsf);
        const joined = await entriesOf(texts, { publicKey: anna.key.publicKey });
        expect(events).toEqual(joined.slice(-4).map(toOcsf));
        expect(events[0].metadata.labels).toEqual(['verified', 'looser-policy']);
        expect(events[3].auth_factors).toMatchObject([{ factor_type: 'Biometric' }]);
      },
    );

    test('keeps a signed fork, with both of its branches', async () => {
      const [, fork] = await backend.deliver(WHOLE, anna.log(h.unlocks(10)));
      expect(fork).toMatchObject({
        status: 'accepted',
        verdict: { problem: { cause: 'fork', seq: 41 } },
      });
      expect((await backend.events()).entries).toHaveLength(56);
    });

    const lines = linesOf(PARTS[1]);
    test.each([
      ['an edit', PARTS[1].replace('background', 'idle'), 'not-signed'],
      ['an edit to one that it has', PARTS[0].replace('background', 'idle'), 'not-signed'],
      ['a record taken out', textOf(lines.toSpliced(2, 1)), 'not-signed'],
      ['a line put in', textOf(lines.toSpliced(2, 0, '{"junk":"\0"}')), 'not-signed'],
      ['a record after the signature', textOf([...lines, lines[1]]), 'not-signed'],
      ['a second signature', textOf([...lines, lines.at(-1)]), 'not-signed'],
      ['a second header', textOf([lines[0], ...lines]), 'not-an-export'],
      ['a cut', textOf(lines.slice(0, -1)), 'not-signed'],
      ['another key', cut(WHOLE, 11, 18, { key: install('thief').key }), 'not-signed'],
      ['a stranger', install('stranger').log(h.unlocks(1)), 'unknown-install'],
      ['two exports', PARTS[1] + PARTS[2], 'not-an-export'],
      ['a later format', PARTS[1].replace('"minReader":2', '"minReader":9'), 'newer-format'],
      ['nothing', '', 'not-an-export'],
      ['prose', 'hello \0 \ud800', 'not-an-export'],
      ['a parsed body', {}, 'not-an-export'],
      ['gzip', gzipSync(PARTS[1]), 'not-an-export'],
      ['gzip in a mail', MAIL_HEADERS + gzipSync(PARTS[1]).toString('base64'), 'not-an-export'],
      ['too much', PARTS[1] + ' '.repeat(2 ** 22), 'too-large'],
    ])('rejects %s, and holds it against no one', async (_, text, reason) => {
      await backend.deliver(PARTS[0]);
      const before = await backend.collector.fleet();
      expect(await backend.deliver(text)).toEqual([
        { status: 'rejected', reason, message: expect.any(String) },
      ]);
      expect(await backend.collector.fleet()).toEqual(before);
      expect(outcomes(await backend.deliver(PARTS[1]))).toEqual(['accepted']);
    });

    test('keeps any text that the phone signs, however it was spelt on the way', async () => {
      const context = { model: "\0 \ud800 é '); drop table applock_uploads; --" };
      const raw = part(1, 10, { context }).replace('\\ud800', '\ud800').replace('\\u00e9', 'é');
      const receptions = await backend.deliver(
        Buffer.from(PARTS[1]),
        raw,
        part(1, 10, { exportedAt: 1 }),
      );
      expect(receptions.map(({ verdict }) => verdict.intact)).toEqual([true, true, true]);
      await backend.deliver(part(19, 30, { context }));
      expect((await backend.collector.fleet())[0].context).toEqual(context);
      expect((await backend.events()).entries.at(-1).context).toEqual(context);
    });

    test('reads no stored upload for the next one, nor for a retry that goes further', async () => {
      await backend.deliver(PARTS[0], PARTS[1]);
      await backend.db.query(`update applock_uploads set body = 'unreadable'`);
      const receptions = await backend.deliver(
        part(11, 30, { exportedAt: 2e12 }),
        PARTS[1],
        PARTS[3],
      );
      expect(outcomes(receptions)).toEqual(['accepted', 'repeat', 'accepted lockout']);
      expect(receptions[2].verdict).toMatchObject({ intact: true, records: 50 });
    });

    test("reads the uploads again where the checkpoint is another release's", async () => {
      await backend.deliver(part(1, 10), part(31, 50));
      const { cursor } = await backend.events();
      await backend.db.query(`update applock_uploads set checkpoint = '{"v":0}'`);
      expect((await backend.events()).entries).toHaveLength(30);
      const [again] = await backend.deliver(part(39, 50));
      expect(again).toMatchObject({ status: 'repeat', verdict: { records: 30 } });
      expect(await backend.collector.fleet({ since: 0 })).toMatchObject([
        { lockouts: 1, alarms: 1 },
      ]);
      expect((await backend.events({ cursor })).entries).toEqual([]);
    });

    test('takes uploads that arrive at once', async () => {
      await Promise.all([...PARTS, ...PARTS].map(backend.collector.receive));
      expect(await backend.collector.fleet()).toMatchObject([
        { verdict: 'intact', records: 50, lockouts: 1, alarms: 0 },
      ]);
      expect(seqsOf((await backend.events()).entries).sort((a, b) => a - b)).toEqual(range(1, 50));
    });

    test.each([1, 2, 3])(
      'gives an error and loses nothing if statement %i or its answer is lost',
      async (failing) => {
        await backend.deliver(PARTS[0], PARTS[2]);
        let left = Infinity;
        const flaky = await createCollector({
          async query(text, values) {
            const result = await backend.db.query(text, values);
            if (--left === 0) throw new Error('The database is down.');
            return result;
          },
        });
        left = failing;
        await expect(flaky.receive(PARTS[1])).rejects.toThrow('The database is down.');
        expect(await flaky.receive(PARTS[1])).toMatchObject({
          verdict: { intact: true, records: 30 },
        });
        expect((await backend.events()).entries).toHaveLength(30);
      },
    );
  });
}
