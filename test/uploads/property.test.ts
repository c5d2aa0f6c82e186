import { verifyAudit } from 'applock-kit/audit';
import fc from 'fast-check';
import { pinUser, range } from '../audit/support/logs';
import { PIN } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { pause } from '../support/waiting';
import { HARD_LIMIT, headOf, LIMITED, never, offline, Server, slowSend, stored } from './support';

const SENDS = ['arrives', 'fails', 'hangs', 'is late', 'is not acknowledged', 'is killed'] as const;
const PORT_CALLS = ['secrets.get', 'secrets.set', 'eventStore.read', 'eventStore.prune'];

const step = fc.oneof(
  fc.record({ upload: fc.constantFrom(...SENDS) }),
  fc.record({ unlocks: fc.constantFrom(1, 3, 15, 70, 130) }),
  fc.record({ fail: fc.constantFrom(...PORT_CALLS), after: fc.nat(6) }),
  fc.record({ then: fc.constantFrom('relaunch', 'wait', 'late sends arrive') }),
);

test('every record reaches the server, or a LogPruned owns up to it', async () => {
  const seen = { losses: 0, repeats: 0 };
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 6, maxLength: 16 }),
    async (steps) => {
      const phone = await pinUser(0, { ...LIMITED, onError: () => undefined });
      const taps = await relaunchTapped(phone);
      const server = new Server();
      const late = [];
      const sends = {
        arrives: () => server.send,
        fails: () => offline,
        hangs: () => never,
        'is late': () => late[late.push(slowSend(server)) - 1].send,
        'is not acknowledged': () => (text) => server.send(text).then(offline),
        'is killed': () => (text) => server.send(text).then(phone.device.kill),
      };
      await phone.lock.uploadAudit(offline);

      for (const each of steps) {
        if ('upload' in each) void phone.lock.uploadAudit(sends[each.upload]());
        if ('fail' in each) {
          let left = each.after;
          taps.replace(each.fail, (call) => (left-- === 0 ? offline() : call()));
        }
        if ('then' in each) {
          if (each.then === 'relaunch') await phone.relaunch();
          else if (each.then === 'wait') await phone.wait(30_000);
          else late.splice(0).forEach(({ arrive }) => arrive());
        }
        for (let count = 0; 'unlocks' in each && count < each.unlocks; count++) {
          if (phone.view.unavailable) await phone.relaunch();
          await phone.lock.lockNow();
          await phone.lock.submitPin(PIN);
          // A planted fault may put a cut off by a turn or two.
          expect(stored(phone).length).toBeLessThanOrEqual(HARD_LIMIT + 10);
        }
        // Long enough for a segment or two to be signed.
        for (let round = 0; round < 4; round++) await pause();
      }

      phone.wrap = (ports) => ports;
      expect((await (await phone.relaunch()).lock.uploadAudit(server.send)).ok).toBe(true);
      const losses = server.records.filter(({ unsentFrom }) => unsentFrom);
      const owned = losses.flatMap(({ unsentFrom, throughSeq }) => range(unsentFrom, throughSeq));
      const accounted = new Set([...server.seqs, ...owned]);
      expect(range(1, headOf(phone)).filter((seq) => !accounted.has(seq))).toEqual([]);
      for (const { seq, unsentFrom } of losses)
        expect(seq - unsentFrom).toBeGreaterThan(HARD_LIMIT);
      expect((await verifyAudit(server.texts)).problem).toBeNull();
      seen.losses += Number(losses.length > 0);
      seen.repeats += Number(new Set(server.seqs).size < server.seqs.length);
    },
  );
  await fc.assert(property, { seed: 20_261, numRuns: 40 });
  expect(Math.min(seen.losses, seen.repeats)).toBeGreaterThan(2);
});
