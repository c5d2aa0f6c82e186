import { nextTask } from '../../internal';
import type { Bench } from './bench';
import type { Process } from './process';

const USUAL_TIMEOUT_MS = 30_000;
/** Real time, for a lock that has nothing left to wait for. */
const PATIENCE_MS = 3_000;

/** Waits for `pending` and for the lock, and lets the deadline of each call that hangs go by. */
export async function comeToRest(
  phone: Bench,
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
    phone.seen.failures.push(call);
    phone.pass('advance', phone.options.portTimeoutMs ?? USUAL_TIMEOUT_MS);
    await nextTask();
    // With no clock there can be no deadline.
    if (!process.alive || phone.seen.failures.some((name) => name.startsWith('clock.')))
      hangs.release();
    // A race holds calls back, so only outside one does standing still mean anything.
    if (phone.gate) await rest();
    else if (await standsStill(phone, process, rest())) {
      phone.violate('deadline', `The lock went on waiting for ${call}.`);
      process.alive = false;
    }
  }
}

async function standsStill(
  phone: Bench,
  process: Process,
  rest: Promise<unknown>,
): Promise<boolean> {
  for (let calls = -1; calls !== phone.seen.calls || process.busy;) {
    calls = phone.seen.calls;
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
