// Replays every transition that the domain can make, and fails if the audit's rules refuse one.
// Too slow for `npm test`: npx tsx test/audit/every-transition.ts
import { Replay } from '../../src/audit/replay/replay';
import { explore, POLICY_SETS, SLOW_POLICY_SETS } from '../search/explore';
import { ZEROS } from './support/forge';

/** Besides from the install, the replay starts this many batches back, as it does after pruning. */
const BLIND_STARTS = [1, 2, 4];

const [PLAIN, GUARDED] = Object.values(SLOW_POLICY_SETS)[0];
const SETS = {
  ...POLICY_SETS,
  ...SLOW_POLICY_SETS,
  'a backup PIN and the vault, each alone': [
    { ...PLAIN, backupPin: true },
    { ...GUARDED, backupPin: undefined, biometrics: undefined },
  ],
};

function replayed(batches, known) {
  const replay = new Replay({ mayStartMidBatch: false });
  Object.assign(replay.known, known);
  for (const events of batches) {
    for (const [index, event] of events.entries()) {
      const prev = event.type === 'Installed' ? ZEROS : '';
      const flaw = replay.take({
        ...event,
        v: 2,
        seq: index + 1,
        at: 0,
        batchEnd: events.length,
        prev,
      });
      if (flaw)
        throw new Error(
          `${flaw.message}\n${batches.map((each) => JSON.stringify(each)).join('\n')}`,
        );
    }
  }
  return replay.known;
}

for (const [name, policies] of Object.entries(SETS)) {
  const histories = new WeakMap();
  const onStep = ({ before, after, events, command }) => {
    if (events.length === 0) return;
    // The application answers a second step-up with `busy` before the domain is asked.
    const unasked = command.type === 'StepUp' && before.ledger.requests.stepUp;
    if (unasked) return void histories.set(after.ledger, histories.get(before.ledger));
    const { known, recent = [], policies = [] } = histories.get(before.ledger) ?? {};
    const history = {
      known: replayed([events], known),
      recent: [...recent, events].slice(-BLIND_STARTS.at(-1)),
      policies: [...policies, known?.policy].slice(-BLIND_STARTS.at(-1)),
    };
    for (const back of BLIND_STARTS) {
      replayed(history.recent.slice(-back), {});
      replayed(history.recent.slice(-back), { policy: history.policies.at(-back) });
    }
    histories.set(after.ledger, history);
  };
  console.log(`${name}: ${explore(policies, { onStep }).transitions} transitions, none refused`);
}
