import type { Harness } from '../harness/harness';

/** Holds the lock to some invariants. A subclass implements the `Observer` hooks that it needs. */
export abstract class Check {
  /** Each invariant's name, and the sentence that a failure quotes. */
  abstract readonly invariants: Readonly<Record<string, string>>;

  constructor(protected readonly harness: Harness) {}

  /** Noted, not thrown: the lock would swallow an error thrown from a port or a listener. */
  protected fail(invariant: keyof this['invariants'] & string, detail: string): void {
    this.harness.violation ??= { invariant, sentence: this.invariants[invariant] ?? '', detail };
  }
}
