import { verifyAudit } from 'applock-kit/audit';
import { createCollector } from 'applock-kit/server';
import { fleetTotals } from '../../src/audit/fleet/fleet-words';
import { worstFirst } from '../../src/audit/fleet/install-row';
import { openReader } from '../../src/server/reader';
import { install } from '../audit/support/fleet';
import { excerptOf, START } from '../audit/support/forge';
import * as h from '../audit/support/histories';
import { DAY, prunedUploads, setBackLog } from '../audit/support/uploads';
import { all, enrolmentOf, type Backend } from './support/backend';

const LOGS = {
  quiet: (phone) => [phone.log(h.unlocks(1))],
  'no log': () => [],
  pruned: prunedUploads,
  'set back': (phone) => {
    const log = setBackLog(phone, { before: 0, after: 10 });
    const part = (from, to) => excerptOf(log, from, to, phone.identity);
    return [part(1, 22), part(23, 24)];
  },
  gap: (phone) =>
    [1, 15].map((from) => excerptOf(phone.log(h.unlocks(5)), from, from + 9, phone.identity)),
  impossible: (phone) => [phone.log([...h.atPinPad(), [h.unlocked('pin')]])],
};

export function describeReading(backend: Backend) {
  describe('reading', () => {
    const since = START + 7 * DAY;
    const customersOf = (rows) => rows.map(({ customer }) => customer);
    beforeEach(async () => {
      for (const [label, uploads] of Object.entries(LOGS))
        await backend.deliver(...uploads(await backend.phone(label)));
    });

    test('gives the fleet worst first, as far as the limit', async () => {
      const order = ['impossible', 'gap', 'set back', 'pruned', 'quiet', 'no log'];
      expect(customersOf(await backend.collector.fleet())).toEqual(order);
      expect(customersOf(await backend.collector.fleet({ limit: 2 }))).toEqual(order.slice(0, 2));
    });

    test('counts a lockout with the clock set back, and a silent phone unless it was revoked', async () => {
      await backend.collector.revoke(install('pruned').logId);
      const rows = await backend.collector.fleet({ since: new Date(since) });
      expect(
        rows
          .slice(2, 5)
          .map(({ customer, lockouts, alarmKinds }) => [customer, lockouts, alarmKinds]),
      ).toEqual([
        ['set back', 1, { 'clock-change': 1 }],
        ['quiet', 0, { silent: 1 }],
        ['pruned', 0, {}],
      ]);
      const later = await backend.collector.fleet({ since: since + 7 * DAY });
      expect(later.filter(({ lockouts }) => lockouts > 0)).toEqual([]);
    });

    test.each([{}, { since }, { until: START }])(
      'orders, groups and totals rows as for files, in %j',
      async (window) => {
        const reader = await openReader(backend.db);
        const rows = await reader.rows(window);
        expect(rows).toEqual(rows.toSorted(worstFirst));
        const totals = fleetTotals(await reader.groups(window));
        expect(totals).toEqual(fleetTotals(rows));
        const groups = await Promise.all(
          (['flagged', 'clear', 'no-log'] as const).map((only) => reader.rows(window, { only })),
        );
        expect(groups.flat()).toEqual(rows);
        expect(groups[1]).toHaveLength(totals.clear);
        expect(await reader.rows(window, { logIds: [rows[2].logId] })).toEqual([rows[2]]);
      },
    );

    test('finds an install by id or customer, and gives its uploads as files', async () => {
      await backend.collector.register('pruned', enrolmentOf(install('second phone')));
      const reader = await openReader(backend.db);
      const found = await Promise.all(
        [undefined, 'pruned', 'nobody', '\0', ''].map((name) => all(reader.installs(name))),
      );
      expect(found.map(({ length }) => length)).toEqual([7, 2, 0, 0, 0]);
      const [{ logId, publicKey }] = await all(
        reader.installs(install('pruned').logId.toUpperCase()),
      );
      expect(await verifyAudit(await reader.sources(logId), { publicKey })).toMatchObject({
        intact: true,
        records: 13,
        files: ['Upload 1', 'Upload 2', 'Upload 3'],
      });
    });

    test('gives events as they arrived, and goes on from any cursor', async () => {
      const batches = await all(backend.collector.events());
      expect([...new Set(customersOf(batches))]).toEqual(
        Object.keys(LOGS).filter((label) => label !== 'no log'),
      );
      for (const [index, { cursor }] of batches.entries())
        expect(await all(backend.collector.events({ cursor }))).toEqual(batches.slice(index + 1));
      expect(
        customersOf(await all(backend.collector.events({ logId: install('gap').logId }))),
      ).toEqual(['gap', 'gap']);
    });

    test("refuses a cursor that is none, and another server's count of transactions", async () => {
      await expect(backend.events({ cursor: "1'" })).rejects.toThrow('cursor must be');
      const cursor = (await backend.events()).cursor.replace(/\.\d+/, '.9999999999');
      await expect(backend.events({ cursor })).rejects.toThrow('another PostgreSQL server');
      await backend.db.query(`update applock_uploads set queued_in = '9999999999'`);
      const { message } = await backend.events().catch((error) => error);
      await backend.db.query(message.split('run: ')[1]);
      expect((await backend.events()).entries).not.toEqual([]);
    });

    test.each([
      { since: '2026' },
      { until: new Date(NaN) },
      { limit: 0 },
      { sinse: 1 },
      { since: new Date(2), until: 1 },
    ])('refuses %j', async (request) => {
      await expect(backend.collector.fleet(request as never)).rejects.toThrow(
        Object.keys(request)[0],
      );
    });
  });

  describe('the tables', () => {
    test('are not created by reading', async () => {
      await backend.db.query('alter table applock_versions rename to aside');
      await expect(openReader(backend.db)).rejects.toThrow('no tables of applock-kit');
      await backend.db.query('alter table aside rename to applock_versions');
    });

    test('of version 1 are migrated by a collector, with all that they hold', async () => {
      await backend.deliver(...LOGS.pruned(await backend.phone()));
      const indexes = `select indexdef from pg_indexes where tablename like 'applock%' order by 1`;
      const stored = async () => [
        await backend.collector.fleet({ since: START }),
        (await backend.db.query(indexes)).rows,
      ];
      const before = await stored();
      await backend.db.query('drop index applock_installs_by_rank, applock_installs_by_heard_at');
      await backend.db.query('delete from applock_versions where version > 1');
      await expect(openReader(backend.db)).rejects.toThrow('of an earlier release');
      await createCollector(backend.db);
      expect(await stored()).toEqual(before);
    });

    test('of a later release are left alone', async () => {
      await backend.db.query('insert into applock_versions values (99)');
      for (const open of [createCollector, openReader])
        await expect(open(backend.db)).rejects.toThrow('Update applock-kit');
      await backend.db.query('delete from applock_versions where version = 99');
    });

    test('can each be split by install', async () => {
      const { rows } = await backend.db.query(
        `select distinct tablename::text from pg_indexes
        where tablename like 'applock%' and indexdef like '%UNIQUE%' and indexdef not like '%(log_id%'`,
      );
      expect(rows).toEqual([{ tablename: 'applock_versions' }]);
    });
  });
}
