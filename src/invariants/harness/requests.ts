import type { IntentResult, StepUpResult, UploadResult } from '../../index';
import { actionOf, mayWait, type Step, type StepUp, type VaultCall } from '../scenario';
import type { Harness } from './harness';

const SOURCES = ['other', 'deep-link', 'notification'] as const;

/** Makes the step's call on the lock, if it has one, and reports the answer when it comes. */
export function callLock(harness: Harness, step: Step): void {
  const { process } = harness;
  const { lock } = process;
  if (step.do === 'call') awaitResult(harness, step, lock[step.intent](step.terms));
  if (step.do === 'choose') awaitResult(harness, step, lock.chooseMethod(step.method));
  if (step.do === 'submit') {
    if (!harness.snapshot.pinEntry?.busy) process.forgesVerify = step.forged === true;
    const pin = step.asNumber ? Number(step.text) : step.text;
    awaitResult(harness, step, lock.submitPin(pin as string));
  }
  if (step.do === 'vault') useVault(harness, step);
  if (step.do === 'answerUpdates') for (const answer of process.updates.splice(0)) answer();
  if (step.do === 'stepUp') askForStepUp(harness, step);
  if (step.do === 'hold') holdAction(harness, step);
  if (step.do === 'whileAway') beginTask(harness, step.limitMs);
  if (step.do === 'endTasks') for (const end of process.tasks.splice(step.onlyLast ? -1 : 0)) end();
  if (step.do === 'touch') lock.noteActivity();
  if (step.do === 'readLog') readLog(harness);
  if (step.do === 'upload') upload(harness, step);
}

function awaitResult(harness: Harness, step: Step, call: Promise<IntentResult>): void {
  const { process, effects } = harness;
  const waits = step.do === 'vault' && mayWait(step);
  const turn = waits ? null : ++effects.intents;
  const finish = (result: IntentResult) => {
    process.waiting.delete(step);
    if (turn === effects.intents) effects.result = result;
    if (process.alive) harness.emit('finished', step, result);
  };
  const rejected = (error: unknown) => {
    if (process.alive) harness.emit('stuck', `An intent rejected with ${String(error)}`);
  };
  const answered = call.then(finish, rejected);
  if (waits) process.waiting.add(step);
  else harness.pending.push(answered);
}

function useVault(harness: Harness, step: VaultCall): void {
  const { process } = harness;
  const { vault } = process.lock;
  const { use, name, text, wait, slow } = step;
  const change = async (old: string | null) => {
    if (process.alive) harness.emit('changing', step, old);
    if (slow) await new Promise<void>((answer) => process.updates.push(answer));
    return text ?? null;
  };
  const calls = {
    get: () => vault.get(name, { wait }),
    set: () => vault.set(name, text ?? ''),
    delete: () => vault.delete(name),
    update: () => vault.update(name, change, { wait }),
  };
  awaitResult(harness, step, calls[use]());
}

function askForStepUp(harness: Harness, request: StepUp): void {
  const { process } = harness;
  const { challenge, details } = request;
  const reason = `Approve request ${process.byReason.size + 1}`;
  process.byReason.set(reason, request);
  process.stepUps.add(request);
  harness.emit('requested', request);
  const answered = (result: StepUpResult) => {
    if (!process.alive) return;
    process.stepUps.delete(request);
    harness.effects.stepUpAnswers.push(result.outcome);
    harness.emit('stepUpAnswered', request, result);
  };
  process.lock
    .stepUp(reason, { action: actionOf(request), challenge, details })
    .then(answered, (error: unknown) => harness.emit('stuck', `stepUp() threw ${String(error)}`));
}

function holdAction(harness: Harness, request: Extract<Step, { do: 'hold' }>): void {
  const { process } = harness;
  const { acrossSignIn } = request;
  const run = () => {
    if (!process.alive) return;
    harness.effects.heldActionsRun++;
    harness.emit('heldActionRan', request);
  };
  process.held.add(request);
  harness.emit('requested', request);
  void process.lock
    .whenUnlocked(run, SOURCES[process.held.size % SOURCES.length], { acrossSignIn })
    .then(() => process.held.delete(request));
}

function beginTask(harness: Harness, limitMs: number | undefined): void {
  const { lock, tasks } = harness.process;
  let end = () => undefined as unknown;
  const task = new Promise<void>((resolve) => (end = resolve));
  const finished = lock.whileAway(() => task, { limitMs });
  tasks.push(() => {
    end();
    harness.pending.push(finished);
  });
}

function upload(harness: Harness, step: Extract<Step, { do: 'upload' }>): void {
  const { process } = harness;
  const send = (text: string) => {
    if (step.refused || !process.alive) return Promise.reject(new Error('The server is down.'));
    harness.emit('delivered', text);
    return Promise.resolve();
  };
  const finish = (result: UploadResult) => process.alive && harness.emit('uploaded', step, result);
  harness.pending.push(process.lock.uploadAudit(send).then(finish));
}

function readLog(harness: Harness): void {
  const report = (error: unknown) => harness.emit('reported', error);
  harness.pending.push(harness.process.lock.events().catch(report));
}
