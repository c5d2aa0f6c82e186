import { credentialsOf } from '../../src/domain/credentials';
import { decide } from '../../src/domain/decide';
import { applyDecision } from '../../src/domain/decision';
import { NO_DIALOG } from '../../src/domain/dialog';
import { EMPTY_LEDGER } from '../../src/domain/ledger';
import { DEFAULT_POLICY } from '../../src/domain/policy';
import { screenOf } from '../../src/domain/view';
import { movesUnder } from './moves';
import { NO_WITNESS, observe, SAFETY } from './safety';

const RELAXED = { ...DEFAULT_POLICY, maxAttempts: 3, gracePeriodMs: 30_000, weakPins: 'warn' };
const STRICT = {
  ...DEFAULT_POLICY,
  maxAttempts: 2,
  idleTimeoutMs: 60_000,
  missDelaysMs: [1_000],
  pinLength: 6,
  allowedMethods: ['pin'],
  weakPins: 'refuse',
};

const PLAIN = { ...DEFAULT_POLICY, maxAttempts: 1 };
const GUARDED = { ...PLAIN, vault: true, biometrics: 'current', backupPin: true };
const PAYING = { ...PLAIN, vault: true, confirmMethodChange: true };

export const POLICY_SETS = {
  'the default policy': [DEFAULT_POLICY],
  'two policies that replace each other': [RELAXED, STRICT],
  'payments and a confirmed switch': [PAYING],
};

/** Too large for `npm test`; `npm run search` walks them. */
export const SLOW_POLICY_SETS = {
  'the vault coming and going, with accounts and trips': [PLAIN, GUARDED],
  'payments, with a backup PIN coming and going': [PAYING, { ...PAYING, backupPin: true }],
};

/** Two states are the same if they differ only in the numbers that name their verifiers, or in why a prompt failed. */
function keyOf({ ledger, dialog }, witness) {
  const { pin, stalePinIds, lastPinId, ...method } = ledger.method;
  const { current, lost, staleIds } = ledger.deviceKeys;
  const rest = [
    ledger.installed,
    ledger.vault,
    [ledger.policy.vault, pin?.publicKey, current?.biometrics, lost, staleIds.length],
    [ledger.policy.backupPin, credentialsOf(ledger).map((each) => each.method)],
    ledger.attempts,
    ledger.session,
    ledger.requests,
    { ...dialog, trouble: dialog.trouble !== null },
    witness,
  ];
  return JSON.stringify([ledger.policy.maxAttempts, pin?.length, stalePinIds.length, method, rest]);
}

/** Walks every reachable state breadth first, so the path to a violation is a shortest one. */
export function explore(policies, { decider = decide, onStep = (step) => void step } = {}) {
  const start = { ledger: EMPTY_LEDGER, dialog: NO_DIALOG };
  const nodes = [{ state: start, witness: NO_WITNESS, path: null, sources: new Set() }];
  const seen = new Map([[keyOf(start, NO_WITNESS), nodes[0]]]);
  const rules = Object.entries(SAFETY);
  const movesFrom = movesUnder(policies);
  let transitions = 0;

  for (const node of nodes) {
    for (const command of movesFrom(node.state, node.path?.command)) {
      // A new process, or a reload after a fault, starts with no dialog.
      const reloads = command.type === 'Launch' || command.type === 'Recover';
      const before = reloads ? { ...node.state, dialog: NO_DIALOG } : node.state;
      const decision = decider(before, command);
      if (!decision.ok) continue;
      transitions++;

      const after = applyDecision(before, decision);
      const move = { before, command, events: decision.events };
      const witnessAfter = observe(node.witness, move);
      const step = { ...move, after, witness: node.witness, witnessAfter };
      const path = { command, from: node.path };
      const broken = rules.find(([, holds]) => !holds(step));
      if (broken) throw new Error(`Broken: ${broken[0]}\n${tell(path)}`);
      onStep(step);

      const still =
        !reloads && decision.events.length === 0 && Object.keys(decision.dialog).length === 0;
      if (still && witnessAfter.asking === node.witness.asking) continue;
      const key = keyOf(after, witnessAfter);
      if (!seen.has(key)) {
        seen.set(key, { state: after, witness: witnessAfter, path, sources: new Set() });
        nodes.push(seen.get(key));
      }
      if (!command.finding) seen.get(key).sources.add(node);
    }
  }
  return {
    states: nodes.length,
    transitions,
    deadEnds: deadEnds(nodes).map(({ path }) => tell(path)),
  };
}

function deadEnds(nodes) {
  const canGetIn = new Set(nodes.filter(({ state }) => screenOf(state) === 'app'));
  for (const node of canGetIn as Set<{ sources }>)
    for (const source of node.sources) canGetIn.add(source);
  return nodes.filter((node) => !canGetIn.has(node));
}

function tell(path) {
  if (!path) return '';
  const { policy, ...command } = path.command;
  return `${tell(path.from)}  ${JSON.stringify(command)}\n`;
}
