import fc from 'fast-check';
import { verifyAudit } from 'applock-kit/audit';
import { canonical } from '../audit/support/forge';
import { pinUser, putRow, recordAt } from '../audit/support/logs';
import type { Backend } from './support/backend';

const RUNS = Number(process.env.RUNS ?? 40);
const SEED = Number(process.env.SEED ?? 20);

const nested = (depth, text = '') => `${'['.repeat(depth)}"${text}"${']'.repeat(depth)}`;
/** A later release's record, with one more field, whose value is given as JSON. */
const withField = (name, json) => (record) =>
  canonical({ ...record, v: 4, minReader: 2, [name]: '?' }).replace('"?"', () => json);

const FRAMES = ['"header"', '"signature"', '{"hash":1}', '{"after":{"hash":1},"kind":"header"}'];
const value = fc.oneof(
  fc.constantFrom(...FRAMES),
  fc.integer({ min: 65_000, max: 66_000 }).map((length) => `"${'a'.repeat(length)}"`),
  fc.tuple(fc.nat(12), fc.nat(2_000)).map(([depth, length]) => nested(depth, 'a'.repeat(length))),
  fc.json(),
);
const edit = fc.oneof(
  fc.tuple(fc.constantFrom('after', 'kind', 'x', 'at'), value).map((field) => withField(...field)),
  fc.oneof(fc.string({ unit: 'binary' }), value).map((text) => () => text),
);
const KNOWN = [
  withField('x', `"${'a'.repeat(70_000)}"`),
  withField('x', nested(11, 'a'.repeat(1_100))),
  withField('x', nested(30_000)),
  withField('x', FRAMES[3]),
  withField('after', FRAMES[2]),
  withField('kind', FRAMES[1]),
  withField('at', String(Number.MAX_SAFE_INTEGER)),
  () => 'é'.repeat(5_000),
];

export function describeDamage(backend: Backend) {
  test('whatever a row is changed to, the upload is kept as evidence, with the lockout after it', async () => {
    const phone = await pinUser(2);
    await phone.trip(1000);
    await phone.miss(5);
    await phone.settle();
    const [log, enrolment] = [phone.device.backupLog(), await phone.lock.enrolment()];

    const isKept = fc.asyncProperty(fc.integer({ min: 1, max: 14 }), edit, async (seq, change) => {
      await backend.empty();
      await backend.collector.register('ben', enrolment);
      phone.device.restoreLog(log);
      const body = change(recordAt(phone, seq));
      putRow(phone, seq, body);
      const text = await phone.lock.exportAudit();
      expect(await verifyAudit(text)).toMatchObject({ intact: false, signature: 'valid' });
      expect(await backend.deliver(text)).toMatchObject([{ status: 'accepted' }]);
      expect(await backend.collector.fleet()).toMatchObject([{ suspect: 'fraud', lockouts: 1 }]);
      expect((await backend.events()).entries).toHaveLength(log.length);
    });
    const examples = KNOWN.map((change): [number, typeof change] => [8, change]);
    await fc.assert(isKept, { seed: SEED, numRuns: RUNS, examples, endOnFailure: true });
  }, 600_000);
}
