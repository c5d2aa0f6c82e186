import fc from 'fast-check';
import { verifyAudit } from 'applock-kit/audit';
import { assessInstall } from '../../src/audit/fleet/install-row';
import { START } from '../audit/support/forge';
import { entriesOf, named } from '../audit/support/logs';
import { DAY } from '../audit/support/uploads';
import type { Backend } from './support/backend';
import { deliveriesOf, plans } from './support/deliveries';

const RUNS = Number(process.env.RUNS ?? 50);
const SEED = Number(process.env.SEED ?? 20);

const inOrder = (entries) =>
  entries.toSorted((one, other) => one.seq - other.seq || (one.hash < other.hash ? -1 : 1));
const hashesOf = (entries) => new Set(entries.map(({ hash }) => hash));

export function describeAgreement(backend: Backend) {
  test('in any order, with repeats and losses, the collector agrees with the joined files', async () => {
    const met = new Set();
    const agrees = fc.asyncProperty(plans, async (plan) => {
      await backend.empty();
      const phone = await backend.phone();
      const { publicKey } = phone.key;
      const files = new Map();
      const followed = { entries: [], cursor: null };

      for (const text of deliveriesOf(phone, plan)) {
        if (!files.has(text)) files.set(text, named(`Upload ${files.size + 1}`, text));
        const [{ status, verdict, alarms }] = await backend.deliver(text);
        expect(verdict).toEqual({
          ...(await verifyAudit([...files.values()], { publicKey })),
          files: [],
        });
        for (const seen of [
          status,
          verdict.problem?.cause ?? 'intact',
          ...alarms.map(({ kind }) => kind),
        ])
          met.add(seen);
        const { entries, cursor } = await backend.events({ cursor: followed.cursor });
        Object.assign(followed, { entries: [...followed.entries, ...entries], cursor });
      }
      if (files.size === 0) return;

      const joined = await entriesOf([...files.values()], { publicKey });
      expect(inOrder((await backend.events()).entries)).toEqual(inOrder(joined));
      expect(hashesOf(followed.entries)).toEqual(hashesOf(joined));

      const since = START + plan.window.since * DAY;
      const install = { logId: phone.logId, registration: { publicKey, label: 'anna' } };
      for (const window of [{}, { since }, { since, until: since + plan.window.days * DAY }]) {
        const row = await assessInstall([...files.values()], install, window);
        expect(await backend.collector.fleet(window)).toEqual([
          { ...row, files: [], customer: 'anna', revoked: false },
        ]);
      }
    });
    await fc.assert(agrees, { seed: SEED, numRuns: RUNS });

    // The logs were as varied as they are meant to be.
    const wanted =
      'intact accepted repeat waiting gap lost fork impossible false-pruning withheld fraud lockout looser-policy clock-change';
    expect(wanted.split(' ').filter((each) => !met.has(each))).toEqual([]);
  }, 600_000);
}
