import type { Snapshot } from '../../index';
import type { Strike } from '../rig/faults';
import { overtakersOf } from '../story';
import type { Action, Damage, FaultKind, Loss, Spoil, Story, Trap } from '../story';
import { INVARIANTS, type Violation } from '../rig/violation';

/** One action, and the screen that it left; null if the process died or the action was in a race. */
export interface Line {
  readonly action: Action;
  strikes: readonly Strike[];
  events: readonly string[];
  snapshot: Snapshot | null;
  readonly racing: boolean;
}

const ENDINGS = {
  kill: 'force-quit',
  reboot: 'reboot',
  reinstall: 'reinstall',
  restoreToNewDevice: 'restore to a new device',
};
const SPOILS: Record<Spoil, string> = {
  'garbled-anchor': "garble the keychain's checkpoint",
  'newer-format': 'find data of a newer format',
  'absurd-row': 'find a row with an absurd number',
  'bad-database': 'find a log that will not open',
};
const LOSSES: Record<Loss, string> = {
  pin: "the keychain loses the PIN's verifier",
  'vault-key': "the keychain loses the vault's sealed key",
  'protected-items': 'the keychain loses its protected items',
  enrolment: 'enrol another face or finger',
};
const PASSAGES = { advance: 'wait', sleep: 'sleep for', shiftWallClock: 'move the wall clock by' };
const MOVES = {
  active: 'return to the app',
  inactive: 'open Control Centre',
  background: 'leave the app',
};
const PLAIN = {
  endTasks: 'the tasks of whileAway() end',
  falseActive: 'a false "active"',
  answerLate: 'every call that hung answers',
  touch: 'noteActivity()',
  readLog: 'events()',
  backUp: 'back up the log',
  mend: 'every port works again',
};
const FAULTS: Record<FaultKind, string> = {
  'kill-before': 'killed before',
  'kill-after': 'killed after',
  'fail-once': 'an error from',
  'fail-after': 'an error after the work of',
  'fail-for-good': 'errors from now on, starting with',
  leave: 'the app is left during',
  trip: 'two days away during',
  linger: 'two days inactive during',
  hang: 'no answer from',
  conflict: 'a conflict from',
};

export function narrate(story: Story, lines: readonly Line[], violation: Violation): string {
  return [
    `Broken invariant "${violation.invariant}": ${INVARIANTS[violation.invariant]}`,
    violation.detail,
    '',
    `Device: ${JSON.stringify(story.device)}`,
    `Options: ${JSON.stringify(story.options)}`,
    ...lines.map(({ action, strikes, events, snapshot, racing }, index) => {
      const text =
        index === 0
          ? 'first launch'
          : [action, ...overtakersOf(action)].map(describe).join(' and at once ');
      const struck = strikes.map(({ fault, call }) => ` [${FAULTS[fault]} ${call}]`).join('');
      const result = snapshot ? ` -> ${describeScreen(snapshot)}` : '';
      const logged = events.length > 0 ? `; logs ${events.join(', ')}` : '';
      const label = `${String(index + 1).padStart(3)}. ${racing ? '(overlapping) ' : ''}`;
      return label + text + struck + result + logged;
    }),
  ].join('\n');
}

function describe(action: Action): string {
  switch (action.do) {
    case 'launch':
      return [
        ENDINGS[action.after],
        action.damage && describeDamage(action.damage),
        action.spoil && SPOILS[action.spoil],
        action.options && `update to the options ${JSON.stringify(action.options)}`,
        action.prewarmed ? 'launch in the background' : 'launch',
      ]
        .filter(Boolean)
        .join(', ');
    case 'call':
      return `${action.intent}(${action.terms ? JSON.stringify(action.terms) : ''})`;
    case 'vault':
      return `vault.${action.use}('${action.name}')`;
    case 'stepUp':
      return action.challenge ? 'stepUp() with a challenge' : 'stepUp()';
    case 'hold':
      return action.acrossSignIn ? 'whenUnlocked() across a sign-in' : 'whenUnlocked()';
    case 'whileAway':
      return action.limitMs ? `whileAway() for up to ${action.limitMs} ms` : 'whileAway()';
    case 'lose':
      return LOSSES[action.what];
    case 'choose':
      return `chooseMethod('${action.method}')`;
    case 'submit':
      return `submitPin(${action.asNumber ? action.text : `'${action.text}'`})${action.forged ? ', with verify forged' : ''}`;
    case 'host':
      return action.signedIn ? 'the host signs in' : 'the host ends its own session';
    case 'answer':
      return `answer the prompt with "${action.answer}"`;
    case 'move':
      return MOVES[action.to];
    case 'time':
      return `${PASSAGES[action.how]} ${action.ms} ms`;
    case 'set':
      return `device.${action.control}(${String(action.on)})`;
    case 'tamper':
      return describeDamage(action.damage);
    case 'arm':
      return `set a fault: ${describeTrap(action.trap)}`;
    default:
      return PLAIN[action.do];
  }
}

function describeDamage({ kind, depth }: Damage): string {
  return `tamper with the log (${kind}, ${depth} from its end)`;
}

function describeTrap({ fault, call, next }: Trap): string {
  return `${FAULTS[fault]} port call ${call}${next ? `, then ${describeTrap(next)}` : ''}`;
}

function describeScreen({ screen, pinPad, alert, unavailable, prompting }: Snapshot): string {
  const details = [
    pinPad && `${pinPad.purpose}, ${pinPad.attemptsLeft} left`,
    alert && `alert ${alert.kind}`,
    unavailable?.cause,
    prompting && 'prompting',
  ].filter(Boolean);
  return details.length > 0 ? `${screen} (${details.join(', ')})` : screen;
}
