import type { Harness } from '../harness/harness';
import type { Observer } from '../harness/observer';

/**
 * Holds the lock to some invariants. A check runs in every scenario, and lasts for one, across
 * kills. To add an invariant, with false-active.ts as the example:
 *
 * 1. Put its name and sentence in `invariants`, in the check that follows the same facts. A new check
 *    goes in `OBSERVERS` (index.ts), after any that it asks with `harness.find`.
 * 2. Call `this.fail` from the `Observer` hooks that you need.
 * 3. Plant a fault for it in test/invariants/checks.test.ts, with the tools of plant.ts. Its commands
 *    must pass on the real lock. If `model` fails first, put `WITHOUT_THE_MODEL` among them.
 * 4. Add its line to the promises in docs/security.md. A test fails until 3 and 4 are done.
 * 5. Run `npx jest test/invariants/checks`, then `npm run test:soak -- defaults` for false alarms.
 */
export abstract class Check implements Observer {
  abstract readonly invariants: Readonly<Record<string, string>>;

  constructor(protected readonly harness: Harness) {}

  /** Noted, not thrown: the lock would swallow an error thrown from a port or a listener. */
  protected fail(invariant: keyof this['invariants'] & string, detail: string): void {
    this.harness.violation ??= { invariant, sentence: this.invariants[invariant] ?? '', detail };
  }
}
