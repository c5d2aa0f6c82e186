import { nextTask } from '../../internal';
import { OUTAGES, overtakersOf, type Answer, type Step, type Switch } from '../scenario';
import type { Harness } from './harness';
import { callLock } from './requests';
import { lose, tamper } from './tampering';

const APP_STATES = {
  active: 'foreground',
  inactive: 'resignActive',
  background: 'background',
} as const;

/** Resolves once the step has been made, which may be long before the lock has dealt with it. */
export async function perform(harness: Harness, step: Step): Promise<void> {
  harness.emit('acting', step);
  const work = begin(harness, step);
  if (harness.process.alive) harness.emit('acted', step);
  await Promise.all([work, ...overtakersOf(step).map((each) => perform(harness, each))]);
}

function begin(harness: Harness, step: Step): Promise<unknown> | null {
  switch (step.do) {
    case 'launch':
      return harness.relaunch(step);
    case 'backUp':
      return harness.storage.rowsFrom(1).then((rows) => (harness.backup = rows));
    case 'tamper':
      return tamper(harness, step.damage, harness.backup);
    case 'lose':
      return lose(harness, step.what, harness.up ? harness.anchor : null);
    case 'answerLate':
      return answerLate(harness);
    default:
      callLock(harness, step);
      workDevice(harness, step);
      return null;
  }
}

function workDevice(harness: Harness, step: Step): void {
  const { device, faults } = harness;
  if (step.do === 'host') device[step.signedIn ? 'signIn' : 'endSession']();
  if (step.do === 'answer') answerPrompt(harness, step.answer);
  if (step.do === 'move') device[APP_STATES[step.to]]();
  if (step.do === 'falseActive') device.falseActive();
  if (step.do === 'time') harness.pass(step.how, step.ms);
  if (step.do === 'set') flip(harness, step.control, step.on);
  if (step.do === 'arm') faults.arm(step.trap);
  if (step.do === 'breakCall') faults.breakCall(step.call);
  if (step.do === 'breakKeystore') faults.breakItems(step.items);
  if (step.do === 'breakProtectedItems') device.breakProtectedItems();
  if (step.do === 'losePrompt') losePrompt(harness);
  if (step.do === 'mend') {
    for (const outage of OUTAGES) flip(harness, outage, false);
    faults.mendPorts();
  }
}

function answerPrompt({ device, process, effects }: Harness, answer: Answer): void {
  if (!device.prompt) return;
  const byOwner = answer === 'match' || answer === 'mismatch' || answer === 'cancel';
  if (!byOwner) process.prompts.ending = answer;
  device.answerPrompt(byOwner ? answer : 'cancel');
  effects.promptClosed = (device.prompt as unknown) === null;
}

function losePrompt({ device, effects }: Harness): void {
  const showed = device.prompt !== null;
  device.losePrompt();
  effects.promptLost = showed && (device.prompt as unknown) === null;
}

/** The lock does not count what it does about a late answer as work, so this waits for it. */
async function answerLate({ process }: Harness): Promise<void> {
  process.hangs.release();
  do await process.landed().then(nextTask);
  while (process.busy);
}

function flip({ device, faults }: Harness, control: Switch, on: boolean): void {
  if (OUTAGES.some((outage) => outage === control))
    faults.switchedOn[on ? 'add' : 'delete'](control);
  device[control](on);
}
