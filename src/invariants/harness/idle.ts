import { nextTask } from '../../internal';
import type { Environment } from './environment';
import type { Process } from './process';

const USUAL_TIMEOUT_MS = 30_000;
/** Real time, for a lock that has nothing left to wait for. */
const PATIENCE_MS = 3_000;

/** Waits for `pending` and for the lock, and lets the deadline of each call that hangs go by. */
export async function waitUntilIdle(
  env: Environment,
  process: Process,
  pending: Promise<unknown>[],
): Promise<void> {
  const { hangs, lock } = process;
  const calls = Promise.all(pending.splice(0));
  const rest = () => Promise.race([calls.then(() => lock.settled()), hangs.next()]);
  if (!hangs.fresh) await rest();

  for (let call = hangs.fresh; call; call = hangs.fresh) {
    do await nextTask().then(() => process.landed());
    while (process.busy);
    hangs.markOverdue();
    env.effects.failures.push(call);
    env.pass('advance', env.options.portTimeoutMs ?? USUAL_TIMEOUT_MS);
    await nextTask();
    // With no clock there can be no deadline.
    if (!process.alive || env.effects.failures.some((name) => name.startsWith('clock.')))
      hangs.release();
    // A second call may have hung already, and then nothing would announce it.
    if (hangs.fresh) continue;
    // A race holds calls back, so only outside one does standing still mean anything.
    if (env.gate) await rest();
    else if (await standsStill(env, process, rest())) {
      env.emit('missedDeadline', call);
      process.alive = false;
    }
  }
}

async function standsStill(
  env: Environment,
  process: Process,
  rest: Promise<unknown>,
): Promise<boolean> {
  for (let calls = -1; calls !== env.effects.calls || process.busy;) {
    calls = env.effects.calls;
    let cancel: () => void = () => undefined;
    const waited = new Promise<void>((resolve) => {
      const timer = setTimeout(() => resolve(), PATIENCE_MS);
      cancel = () => clearTimeout(timer);
    });
    const rested = await Promise.race([rest.then(() => true), waited]);
    cancel();
    if (rested) return false;
  }
  return true;
}
