import type { IntentResult } from '../../index';
import type { Action, VaultCall } from '../story';
import type { Phone } from './phone';

const SOURCES = ['other', 'deep-link', 'notification'] as const;

/** Makes the action's call on the lock, if it has one, and reports the answer when it comes. */
export function callLock(phone: Phone, action: Action): void {
  const { process } = phone;
  const { lock } = process;
  if (action.do === 'call') awaitResult(phone, action, lock[action.intent](action.terms));
  if (action.do === 'choose') awaitResult(phone, action, lock.chooseMethod(action.method));
  if (action.do === 'submit') {
    if (!phone.snapshot.pinEntry?.busy) process.forgesVerify = action.forged === true;
    awaitResult(
      phone,
      action,
      lock.submitPin((action.asNumber ? Number(action.text) : action.text) as string),
    );
  }
  if (action.do === 'vault') awaitResult(phone, action, useVault(phone, action));
  if (action.do === 'stepUp') askForStepUp(phone, { ...action });
  if (action.do === 'hold') holdAction(phone, { ...action });
  if (action.do === 'whileAway') beginTask(phone, action.limitMs);
  if (action.do === 'endTasks') endTasks(phone);
  if (action.do === 'touch') lock.noteActivity();
  if (action.do === 'readLog') readLog(phone);
}

function awaitResult(phone: Phone, action: Action, call: Promise<IntentResult>): void {
  const { process, seen } = phone;
  const turn = ++seen.intents;
  const finish = (result: IntentResult) => {
    if (turn === seen.intents) seen.result = result;
    if (process.alive) phone.tell((watcher) => watcher.finished?.(action, result));
  };
  const rejected = (error: unknown) => {
    if (process.alive) phone.violate('way-back', `An intent rejected with ${String(error)}`);
  };
  phone.pending.push(call.then(finish, rejected));
}

function useVault({ process }: Phone, { use, name, text = '' }: VaultCall): Promise<IntentResult> {
  return process.lock.vault[use](name, text);
}

function askForStepUp(phone: Phone, request: Extract<Action, { do: 'stepUp' }>): void {
  const { process } = phone;
  const options = { action: 'add-payee', challenge: request.challenge };
  process.stepUps.add(request);
  phone.tell((watcher) => watcher.requested?.(request));
  void process.lock.stepUp('Add a payee', options).then((result) => {
    if (!process.alive) return;
    process.stepUps.delete(request);
    phone.seen.stepUpAnswers.push(result.outcome);
    phone.tell((watcher) => watcher.stepUpAnswered?.(request, result));
  });
}

function holdAction(phone: Phone, request: Extract<Action, { do: 'hold' }>): void {
  const { process } = phone;
  const { acrossSignIn } = request;
  const run = () => {
    if (!process.alive) return;
    phone.seen.heldActionsRun++;
    phone.tell((watcher) => watcher.heldActionRan?.(request));
  };
  process.held.add(request);
  phone.tell((watcher) => watcher.requested?.(request));
  void process.lock
    .whenUnlocked(run, SOURCES[process.held.size % SOURCES.length], { acrossSignIn })
    .then(() => process.held.delete(request));
}

function beginTask(phone: Phone, limitMs: number | undefined): void {
  const { lock, tasks } = phone.process;
  let end = () => undefined as unknown;
  const task = new Promise<void>((resolve) => (end = resolve));
  const finished = lock.whileAway(() => task, { limitMs });
  tasks.push(() => {
    end();
    phone.pending.push(finished);
  });
}

function endTasks({ process }: Phone): void {
  for (const end of process.tasks.splice(0)) end();
}

function readLog(phone: Phone): void {
  const report = (error: unknown) => phone.tell((watcher) => watcher.reported?.(error));
  phone.pending.push(phone.process.lock.events().catch(report));
}
