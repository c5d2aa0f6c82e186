import type { LogRecord, Snapshot } from '../../internal';
import type { PortCall } from '../harness/observer';
import { PAYEE } from '../model/pins';
import type { Step, StepUp } from '../scenario';
import { Check } from './check';
import { hashOfDetails } from './receipt-format';

/** Follows a step-up's details to the screen, and sees that they go nowhere else. */
export class DetailsCheck extends Check {
  readonly invariants = {
    // Each snapshot is held against the host's request.
    'details-shown': 'A step-up is shown with exactly its details, and an id of its own.',
    // Every write is searched.
    'details-unstored': 'Neither details nor their hash reach the log or the keychain.',
  };

  private readonly traces = new Set<string>();
  private readonly byId = new Map<number | undefined, StepUp | undefined>();

  launching(): void {
    this.byId.clear();
    this.byId.set(undefined, undefined);
  }

  requested(request: Step): void {
    if (request.do === 'stepUp' && request.details)
      this.traces.add(PAYEE).add(hashOfDetails(request.details));
  }

  shown({ stepUpReason, stepUpDetails, stepUpId }: Snapshot): void {
    const request = this.harness.process.byReason.get(stepUpReason);
    const [shown, given] = [stepUpDetails, request?.details].map((each) => JSON.stringify(each));
    if (shown !== given) this.fail('details-shown', `The screen has ${shown}, not ${given}.`);
    if (!this.byId.has(stepUpId)) this.byId.set(stepUpId, request);
    if (this.byId.get(stepUpId) !== request)
      this.fail('details-shown', `The id ${stepUpId} is not this request's own.`);
  }

  calling({ name, args: [item, text] }: PortCall): void {
    if (name === 'secrets.set') this.search(`The keychain item ${String(item)}`, String(text));
  }

  recorded({ type }: LogRecord, body: string): void {
    this.search(`The event ${type}`, body);
  }

  private search(place: string, text: string): void {
    for (const trace of this.traces) {
      if (text.includes(trace)) this.fail('details-unstored', `${place} holds "${trace}".`);
    }
  }
}
