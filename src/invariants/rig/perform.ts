import { nextTask } from '../../internal';
import { OUTAGES, overtakersOf, type Action, type Answer, type Switch } from '../story';
import { lose, tamper } from './mischief';
import type { Phone } from './phone';
import { callLock } from './requests';

const MOVES = { active: 'foreground', inactive: 'resignActive', background: 'background' } as const;

/** Resolves once the action has been made, which may be long before the lock has dealt with it. */
export async function perform(phone: Phone, action: Action): Promise<void> {
  phone.tell((watcher) => watcher.acting?.(action));
  const work = begin(phone, action);
  if (phone.process.alive) phone.tell((watcher) => watcher.acted?.(action));
  await Promise.all([work, ...overtakersOf(action).map((each) => perform(phone, each))]);
}

function begin(phone: Phone, action: Action): Promise<unknown> | null {
  switch (action.do) {
    case 'launch':
      return phone.relaunch(action);
    case 'backUp':
      return phone.storage.rowsFrom(1).then((rows) => (phone.backup = rows));
    case 'tamper':
      return tamper(phone, action.damage, phone.backup);
    case 'lose':
      return lose(phone, action.what, phone.up ? phone.anchor : null);
    case 'answerLate':
      return answerLate(phone);
    default:
      callLock(phone, action);
      workDevice(phone, action);
      return null;
  }
}

function workDevice(phone: Phone, action: Action): void {
  const { device, faults } = phone;
  if (action.do === 'host') device[action.signedIn ? 'signIn' : 'endSession']();
  if (action.do === 'answer') answerPrompt(phone, action.answer);
  if (action.do === 'move') device[MOVES[action.to]]();
  if (action.do === 'falseActive') device.falseActive();
  if (action.do === 'time') phone.pass(action.how, action.ms);
  if (action.do === 'set') flip(phone, action.control, action.on);
  if (action.do === 'arm') faults.arm(action.trap);
  if (action.do === 'mend') {
    for (const outage of OUTAGES) flip(phone, outage, false);
    faults.mendPorts();
  }
}

function answerPrompt({ device, process, seen }: Phone, answer: Answer): void {
  if (!device.prompt) return;
  const byOwner = answer === 'match' || answer === 'mismatch' || answer === 'cancel';
  if (!byOwner) process.prompts.ending = answer;
  device.answerPrompt(byOwner ? answer : 'cancel');
  seen.promptClosed = (device.prompt as unknown) === null;
}

/** The lock does not count what it does about a late answer as work, so this waits for it. */
async function answerLate({ process }: Phone): Promise<void> {
  process.hangs.release();
  do await process.landed().then(nextTask);
  while (process.busy);
}

function flip({ device, faults }: Phone, control: Switch, on: boolean): void {
  if (OUTAGES.some((outage) => outage === control))
    faults.switchedOn[on ? 'add' : 'delete'](control);
  device[control](on);
}
