import { createCollector } from 'applock-kit/server';
import { install } from '../audit/support/fleet';
import { claimsOf, DETAILS, pay, payer, signedWith } from '../payments/support';
import { PIN } from '../support/phone';
import type { Backend } from './support/backend';

export function describeApprovals(backend: Backend) {
  describe('approving', () => {
    let phone, enrolment, challenge;
    const receiptOf = (by = phone, changes = {}, pin = PIN) =>
      pay(by, { challenge, details: DETAILS, ...changes }, pin);
    const outcomeOf = async (receipt, customer = 'anna') => {
      const approval = await backend.collector.approve(customer, receipt);
      return 'reason' in approval ? approval.reason : 'approved';
    };
    async function registered(customer, method, seed) {
      const made = await payer(method, {}, { device: { seed } });
      await backend.collector.register(customer, await made.lock.enrolment());
      return made;
    }

    beforeEach(async () => {
      phone = await registered('anna', 'pin', 1);
      enrolment = await phone.lock.enrolment();
      challenge = await backend.collector.challenge('anna', DETAILS);
    });

    test('takes a receipt once, and tells a retry from a second proof', async () => {
      const [receipt, second] = [await receiptOf(), await receiptOf()];
      expect(await backend.collector.approve('anna', receipt)).toMatchObject({
        approved: true,
        challenge,
        details: DETAILS,
        logId: enrolment.logId,
        credential: enrolment.credentials[0],
      });
      expect(await backend.collector.approve('anna', receipt)).toMatchObject({
        approved: false,
        reason: 'already-approved',
        challenge,
      });
      expect(await outcomeOf(second)).toBe('used');
    });

    test("takes one answer when a customer's two phones race", async () => {
      const tablet = await registered('anna', 'device', 2);
      challenge = await backend.collector.challenge('anna', DETAILS);
      const receipts = [await receiptOf(), await receiptOf(tablet)];
      const outcomes = await Promise.all([...receipts, ...receipts].map((each) => outcomeOf(each)));
      expect(outcomes.sort()).toEqual(['already-approved', 'approved', 'used', 'used']);
    });

    test('refuses any other receipt, and the challenge stays open', async () => {
      const receipt = await receiptOf();
      const ben = await registered('ben', 'pin', 2);
      const { key } = install('thief');
      const forged = signedWith(key, { ...claimsOf(receipt), receiptKey: key.publicKey });
      expect([
        await outcomeOf(receipt, 'ben'),
        await outcomeOf(await receiptOf(ben), 'ben'),
        await outcomeOf(await receiptOf(ben)),
        await outcomeOf(await receiptOf(phone, { challenge: 'its own' })),
        await outcomeOf(await receiptOf(phone, { details: { ...DETAILS, Amount: '1.00 EUR' } })),
        await outcomeOf(await receiptOf(phone, { details: undefined })),
        await outcomeOf(forged),
        await outcomeOf(signedWith(key, claimsOf(receipt))),
        await outcomeOf(undefined),
        await outcomeOf(receipt),
      ]).toEqual([
        'unknown-install',
        'unknown-challenge',
        'unknown-install',
        'unknown-challenge',
        'wrong-details',
        'wrong-kind',
        'unknown-credential',
        'bad-signature',
        'malformed',
        'approved',
      ]);
    });

    test('refuses one that comes too late, and clears the challenge away a day later', async () => {
      const brief = await createCollector(backend.db, { challengeLifetimeMs: 1 });
      challenge = await brief.challenge('anna', DETAILS);
      const receipt = await receiptOf();
      await backend.db.query('select pg_sleep(0.005)');
      expect(await outcomeOf(receipt)).toBe('expired');
      await backend.db.query(
        `update applock_challenges set expires_at = now() - interval '2 days'`,
      );
      await brief.challenge('anna', DETAILS);
      expect(await outcomeOf(receipt)).toBe('unknown-challenge');
    });

    test('trusts a new credential once it is registered, and the old one no longer', async () => {
      const old = await receiptOf();
      await phone.lock.signOut();
      await phone.settle();
      await phone.signIn();
      await phone.choose('pin', '9153');
      const receipt = await receiptOf(phone, {}, '9153');
      expect(await outcomeOf(receipt)).toBe('unknown-credential');
      await backend.collector.register('anna', await phone.lock.enrolment());
      expect([await outcomeOf(old), await outcomeOf(receipt)]).toEqual([
        'unknown-credential',
        'approved',
      ]);
    });

    test('tells how new the credential is, and keeps those that it replaced', async () => {
      await backend.db.query(`update applock_credentials set first_registered_at = '2020-01-01Z'`);
      const receipt = await receiptOf();
      const { key } = install('thief');
      const credentials = [{ method: 'pin', publicKey: key.publicKey }];
      await backend.collector.register('anna', { ...enrolment, credentials });
      const forged = signedWith(key, { ...claimsOf(receipt), receiptKey: key.publicKey });
      const swapped = await backend.collector.approve('anna', forged);
      expect(swapped.approved && swapped.credentialRegisteredAt >= swapped.challengedAt).toBe(true);

      await backend.collector.register('anna', enrolment);
      challenge = await backend.collector.challenge('anna', DETAILS);
      expect(await backend.collector.approve('anna', await receiptOf())).toMatchObject({
        credentialRegisteredAt: Date.UTC(2020, 0),
      });
      const history =
        'select public_key as key from applock_credentials order by first_registered_at';
      expect((await backend.db.query(history)).rows).toEqual([
        { key: enrolment.credentials[0].publicKey },
        { key: key.publicKey },
      ]);
    });

    test('puts no challenge that no install could answer', async () => {
      await backend.collector.revoke(enrolment.logId);
      for (const customer of ['anna', 'nobody']) {
        await expect(backend.collector.challenge(customer, DETAILS)).rejects.toMatchObject({
          name: 'RegistrationError',
          code: 'no-install',
        });
      }
    });

    test('refuses an install that is revoked, even while its receipt is being checked', async () => {
      const interrupted = await createCollector({
        async query(text, values) {
          if (text.includes('for update')) await backend.collector.revoke(enrolment.logId);
          return backend.db.query(text, values);
        },
      });
      expect(await interrupted.approve('anna', await receiptOf())).toMatchObject({
        approved: false,
        reason: 'revoked',
      });
    });

    test('puts no challenge that the lock would refuse to show', async () => {
      await expect(backend.collector.challenge('anna', { Payee: 'A\u202eB' })).rejects.toThrow(
        'U+202E',
      );
    });
  });
}
