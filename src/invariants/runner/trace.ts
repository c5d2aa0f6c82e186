import type { Snapshot } from '../../index';
import type { InjectedFault } from '../harness/fault-injector';
import type { Violation } from '../harness/harness';
import { overtakersOf } from '../scenario';
import type { Damage, FaultKind, FaultPlan, Loss, Scenario, Spoil, Step } from '../scenario';

/** One step, and the screen that it left; null if the process died or the step was in a race. */
export interface TraceEntry {
  readonly step: Step;
  injected: readonly InjectedFault[];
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
const APP_STATES = {
  active: 'return to the app',
  inactive: 'open Control Centre',
  background: 'leave the app',
};
const PLAIN = {
  falseActive: 'a false "active"',
  answerLate: 'every call that hung answers',
  answerUpdates: 'each slow update gets its new value',
  breakProtectedItems: 'the protected items break for good',
  losePrompt: 'Android leaves the app and loses the prompt',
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

export function describeFailure(
  scenario: Scenario,
  trace: readonly TraceEntry[],
  violation: Violation,
): string {
  return [
    `Broken invariant "${violation.invariant}": ${violation.sentence}`,
    violation.detail,
    '',
    `Device: ${JSON.stringify(scenario.device)}`,
    `Options: ${JSON.stringify(scenario.options)}`,
    ...trace.map(({ step, injected, events, snapshot, racing }, index) => {
      const text =
        index === 0
          ? 'first launch'
          : [step, ...overtakersOf(step)].map(describe).join(' and at once ');
      const faults = injected.map(({ fault, call }) => ` [${FAULTS[fault]} ${call}]`).join('');
      const result = snapshot ? ` -> ${describeScreen(snapshot)}` : '';
      const logged = events.length > 0 ? `; logs ${events.join(', ')}` : '';
      const label = `${String(index + 1).padStart(3)}. ${racing ? '(overlapping) ' : ''}`;
      return label + text + faults + result + logged;
    }),
  ].join('\n');
}

function describe(step: Step): string {
  switch (step.do) {
    case 'launch':
      return [
        ENDINGS[step.after],
        step.damage && describeDamage(step.damage),
        step.spoil && SPOILS[step.spoil],
        step.options && `update to the options ${JSON.stringify(step.options)}`,
        step.account && `have the host name ${step.account}`,
        step.prewarmed ? 'launch in the background' : 'launch',
      ]
        .filter(Boolean)
        .join(', ');
    case 'call':
      return `${step.intent}(${step.terms ? JSON.stringify(step.terms) : ''})`;
    case 'vault':
      return `${step.slow ? 'a slow ' : ''}vault.${step.use}('${step.name}'${step.wait ? ', { wait: true }' : ''})`;
    case 'stepUp':
      if (step.details) return `stepUp() with the details ${JSON.stringify(step.details)}`;
      return step.challenge ? 'stepUp() with a challenge' : 'stepUp()';
    case 'upload':
      return step.refused ? 'uploadAudit(), which the server refuses' : 'uploadAudit()';
    case 'hold':
      return step.acrossSignIn ? 'whenUnlocked() across a sign-in' : 'whenUnlocked()';
    case 'whileAway':
      return step.limitMs ? `whileAway() for up to ${step.limitMs} ms` : 'whileAway()';
    case 'endTasks':
      return step.onlyLast ? 'the last task of whileAway() ends' : 'the tasks of whileAway() end';
    case 'breakCall':
      return `${step.call} fails from now on`;
    case 'breakKeystore':
      return `the keychain's items ${step.items}* break for good`;
    case 'lose':
      return LOSSES[step.what];
    case 'choose':
      return `chooseMethod('${step.method}')`;
    case 'submit':
      return `submitPin(${step.asNumber ? step.text : `'${step.text}'`})${step.forged ? ', with verify forged' : ''}`;
    case 'host':
      return step.signedIn ? 'the host signs in' : 'the host ends its own session';
    case 'answer':
      return `answer the prompt with "${step.answer}"`;
    case 'move':
      return APP_STATES[step.to];
    case 'time':
      return `${PASSAGES[step.how]} ${step.ms} ms`;
    case 'set':
      return `device.${step.control}(${String(step.on)})`;
    case 'tamper':
      return describeDamage(step.damage);
    case 'arm':
      return `set a fault: ${describePlan(step.trap)}`;
    default:
      return PLAIN[step.do];
  }
}

function describeDamage({ kind, depth }: Damage): string {
  return `tamper with the log (${kind}, ${depth} from its end)`;
}

function describePlan({ fault, call, next }: FaultPlan): string {
  return `${FAULTS[fault]} port call ${call}${next ? `, then ${describePlan(next)}` : ''}`;
}

function describeScreen(snapshot: Snapshot): string {
  const { screen, pinPad, alert, unavailable, prompting, promptTrouble } = snapshot;
  const details = [
    pinPad && `${pinPad.purpose}, ${pinPad.attemptsLeft} left`,
    alert && `alert ${alert.kind}`,
    unavailable?.cause,
    snapshot.stepUpDetails && 'details',
    prompting && 'prompting',
    promptTrouble && `trouble ${promptTrouble.kind}`,
    snapshot.offersRenewal && 'offers renewal',
  ].filter(Boolean);
  return details.length > 0 ? `${screen} (${details.join(', ')})` : screen;
}
