import type { IntentResult } from '../../index';
import { OUTAGES, type Action, type Answer, type Switch } from '../story';
import type { Phone } from './phone';

const MOVES = { active: 'foreground', inactive: 'resignActive', background: 'background' } as const;

/** Resolves once the action has been made, which may be long before the lock has dealt with it. */
export async function perform(phone: Phone, action: Action): Promise<void> {
  phone.tell((watcher) => watcher.acting?.(action));
  const work = begin(phone, action);
  if (phone.process.alive) phone.tell((watcher) => watcher.acted?.(action));
  await work;
}

function begin(phone: Phone, action: Action): Promise<unknown> | null {
  switch (action.do) {
    case 'launch':
      return phone.relaunch(action);
    case 'backUp':
      return phone.storage.rowsFrom(1).then((rows) => (phone.backup = rows));
    case 'tamper':
      return phone.tamper(action.damage);
    case 'losePin':
      return phone.losePin();
    default:
      callLock(phone, action);
      workDevice(phone, action);
      return null;
  }
}

function callLock(phone: Phone, action: Action): void {
  const { lock } = phone.process;
  if (action.do === 'call') awaitResult(phone, action, lock[action.intent]());
  if (action.do === 'choose') awaitResult(phone, action, lock.chooseMethod(action.method));
  if (action.do === 'submit') awaitResult(phone, action, lock.submitPin(action.text));
  if (action.do === 'stepUp') askForStepUp(phone, { ...action });
  if (action.do === 'hold') holdAction(phone, { ...action });
  if (action.do === 'touch') lock.noteActivity();
  if (action.do === 'readLog') readLog(phone);
}

function workDevice(phone: Phone, action: Action): void {
  const { device, faults } = phone;
  if (action.do === 'host' && action.signedIn) device.signIn();
  if (action.do === 'host' && !action.signedIn) endHostSession(phone);
  if (action.do === 'answer') answerPrompt(phone, action.answer);
  if (action.do === 'move') device[MOVES[action.to]]();
  if (action.do === 'time') phone.pass(action.how, action.ms);
  if (action.do === 'set') flip(phone, action.control, action.on);
  if (action.do === 'arm') faults.arm(action.trap);
  if (action.do === 'mend') {
    for (const outage of OUTAGES) flip(phone, outage, false);
    faults.mendPorts();
  }
}

function answerPrompt({ device, process }: Phone, answer: Answer): void {
  const byOwner = answer === 'match' || answer === 'mismatch' || answer === 'cancel';
  if (!byOwner && device.prompt) process.promptEnding = answer;
  device.answerPrompt(byOwner ? answer : 'cancel');
}

/** As a server that revokes the session would: the lock is not told. It may fail, like any other. */
function endHostSession({ device, pending }: Phone): void {
  const order = { reason: 'requested', clearData: false } as const;
  pending.push(device.ports.hostSession.signOut(order).catch(() => undefined));
}

function flip({ device, faults }: Phone, control: Switch, on: boolean): void {
  faults.switchedOn[on ? 'add' : 'delete'](control);
  device[control](on);
}

function awaitResult(phone: Phone, action: Action, call: Promise<IntentResult>): void {
  const { process, seen } = phone;
  const finish = (result: IntentResult) => {
    seen.result = result;
    if (process.alive) phone.tell((watcher) => watcher.finished?.(action, result));
  };
  const rejected = (error: unknown) => {
    if (process.alive) phone.violate('way-back', `An intent rejected with ${String(error)}`);
  };
  phone.pending.push(call.then(finish, rejected));
}

function askForStepUp(phone: Phone, request: Action): void {
  const { process } = phone;
  process.stepUps.add(request);
  phone.tell((watcher) => watcher.requested?.(request));
  void process.lock.stepUp('Add a payee', { action: 'add-payee' }).then((result) => {
    if (!process.alive) return;
    process.stepUps.delete(request);
    phone.seen.stepUpAnswers.push(result.outcome);
    phone.tell((watcher) => watcher.stepUpAnswered?.(request, result));
  });
}

function holdAction(phone: Phone, request: Action): void {
  const { process } = phone;
  const run = () => {
    if (!process.alive) return;
    phone.seen.heldActionsRun++;
    phone.tell((watcher) => watcher.heldActionRan?.(request));
  };
  process.held.add(request);
  phone.tell((watcher) => watcher.requested?.(request));
  void process.lock.whenUnlocked(run, 'deep-link').then(() => process.held.delete(request));
}

function readLog(phone: Phone): void {
  const report = (error: unknown) => phone.tell((watcher) => watcher.reported?.(error));
  phone.pending.push(phone.process.lock.events().catch(report));
}
