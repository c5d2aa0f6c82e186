import { createCollector } from 'applock-kit/server';
import { install } from '../audit/support/fleet';
import * as h from '../audit/support/histories';
import { enrolmentOf, type Backend } from './support/backend';

const phone = install('anna');
const ENROLMENT = enrolmentOf(phone);
const OTHER_KEY = { ...ENROLMENT, publicKey: install('thief').key.publicKey };

export function describeRegistry(backend: Backend) {
  describe('registering', () => {
    const codeOf = (customer, enrolment, options?) =>
      backend.collector.register(customer, enrolment, options).catch(({ code }) => code);
    beforeEach(() => backend.phone('anna'));

    test('again keeps the log', async () => {
      await backend.deliver(phone.log(h.unlocks(1)));
      await backend.collector.register('anna', ENROLMENT);
      expect(await backend.collector.fleet()).toMatchObject([{ customer: 'anna', records: 10 }]);
    });

    test('never changes a key, and moves an install only when told to', async () => {
      expect(await codeOf('anna', OTHER_KEY, { replace: true })).toBe('other-key');
      expect(await codeOf('ben', ENROLMENT)).toBe('other-customer');
      expect(await backend.collector.fleet()).toMatchObject([{ customer: 'anna' }]);
      await backend.collector.register('ben', ENROLMENT, { replace: true });
      expect(await backend.collector.fleet()).toMatchObject([{ customer: 'ben' }]);
    });

    test('gives an install to one of two customers who race for it', async () => {
      const enrolment = enrolmentOf(install('new'));
      const codes = await Promise.all(['ben', 'cleo'].map((name) => codeOf(name, enrolment)));
      expect(codes.sort()).toEqual(['other-customer', undefined]);
    });

    test('does not undo a revocation unless told to, and uploads are still kept', async () => {
      const { revoke, fleet } = backend.collector;
      expect([
        await revoke(phone.logId),
        await revoke(phone.logId),
        await revoke('00'.repeat(16)),
      ]).toEqual([true, true, false]);
      expect(await codeOf('anna', ENROLMENT)).toBe('revoked');
      await backend.deliver(phone.log(h.unlocks(1)));
      expect(await fleet()).toMatchObject([{ revoked: true, records: 10 }]);
      await backend.collector.register('anna', ENROLMENT, { replace: true });
      expect(await fleet()).toMatchObject([{ revoked: false }]);
    });

    test.each([
      undefined,
      { ...ENROLMENT, logId: '\0' },
      { ...ENROLMENT, credentials: [{ method: 'none' }] },
    ])('refuses the enrolment %j', async (enrolment) =>
      expect(await codeOf('anna', enrolment)).toBe('invalid'),
    );

    test.each([undefined, 7, '', 'a\0', 'a\ud800', 'a'.repeat(257)])(
      'refuses a customer that is none: %#',
      async (customer) => {
        await expect(backend.collector.register(customer as never, ENROLMENT)).rejects.toThrow(
          'customer must be',
        );
      },
    );

    test("keeps a customer's name as text", async () => {
      const customer = `'); drop table applock_installs; -- $1 \\ 🙂`;
      await backend.collector.register(customer, ENROLMENT, { replace: true });
      expect(await backend.collector.fleet()).toMatchObject([{ customer }]);
    });

    test('needs a database, and takes no misspelt option', async () => {
      await expect(createCollector('postgres://a:secret@db' as never)).rejects.toThrow(
        /^createCollector: db must be a pg Pool or a PGlite\.$/,
      );
      await expect(createCollector(backend.db, { maxBytes: 1 } as never)).rejects.toThrow(
        'maxBytes',
      );
    });
  });
}
