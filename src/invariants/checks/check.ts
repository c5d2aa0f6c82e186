import type { Harness } from '../harness/harness';
import type { Observer } from '../harness/observer';

/** Holds the lock to some invariants. A subclass implements the `Observer` hooks that it needs. */
export abstract class Check implements Observer {
  abstract readonly invariants: Readonly<Record<string, string>>;

  constructor(protected readonly harness: Harness) {}

  /** Noted, not thrown: the lock would swallow an error thrown from a port or a listener. */
  protected fail(invariant: keyof this['invariants'] & string, detail: string): void {
    this.harness.violation ??= { invariant, sentence: this.invariants[invariant] ?? '', detail };
  }
}
