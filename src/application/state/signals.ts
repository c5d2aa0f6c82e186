import { injectable } from 'inversify';
import type { LockEvent } from '../../domain/events';

class Signal<Value = void> {
  private readonly listeners: ((value: Value) => void)[] = [];

  listen(listener: (value: Value) => void): void {
    this.listeners.push(listener);
  }

  raise(value: Value): void {
    for (const listener of this.listeners) listener(value);
  }
}

/** How the parts of the lock reach the loop and the view without depending on them. */
@injectable()
export class Signals {
  /** Something that the snapshot shows may have changed. */
  readonly changed = new Signal();
  /** Something outside has happened that the loop must look at. */
  readonly wake = new Signal();
  /** The log has moved under the lock, which must read it again. */
  readonly reopen = new Signal();
  /** The state no longer asks for the system prompt that it was asking for. */
  readonly promptWithdrawn = new Signal();
  readonly recorded = new Signal<LockEvent>();
  /** The loop has stopped or faulted: timers and flows in progress are void. */
  readonly halted = new Signal();
}
