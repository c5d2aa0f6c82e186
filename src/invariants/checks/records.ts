import { eventOf, parseRecord, type LogRecord } from '../../internal';
import { rulesOf, UNSENT_FACTOR } from '../model/rules';
import { actionOf, type Step } from '../scenario';
import { Check } from './check';
import { hashOfText } from './receipt-format';
import { ReplayCheck } from './replay';

/** Most events are written again and again, and the schema need see each only once. */
const wellFormed = new Set<string>();
const ERASURES = ['LegacyPinErased', 'VaultErased'];
/** Each says that something changed, where others may only report. */
const CHANGES: readonly LogRecord['type'][] = [
  ...(['SignedIn', 'Unlocked', 'AppLeft', 'Resumed', 'TripEnded', 'DelayServed'] as const),
  ...(['StepUpRequested', 'AlertAcknowledged', 'HostSignOutConfirmed', 'MethodDropped'] as const),
  ...(['PinErased', 'DeviceKeyErased', 'VaultReserved', 'VaultCreated', 'SessionNamed'] as const),
];
const MOST_REMEMBERED = 10_000;

/** Holds each record against the format, and against what the host asked for. */
export class RecordsCheck extends Check {
  readonly invariants = {
    'true-record': 'Each record is well formed, and agrees with what the host asked for.',
  };

  private readonly replay = this.harness.find(ReplayCheck);
  private previous: LogRecord | null = null;
  private policy: string | null = null;
  private carriedAction = false;
  private logChanged = false;
  private uploads = false;
  private readonly erasable = new Set<string>();

  /** A cut to the log may take the last policy with it. */
  tampered(): void {
    this.policy = null;
    this.logChanged = true;
  }

  acting(step: Step): void {
    this.uploads ||= step.do === 'upload';
  }

  requested(request: Step): void {
    this.carriedAction ||= request.do === 'hold' && request.acrossSignIn === true;
  }

  recorded(record: LogRecord, body: string): void {
    const flaw = this.flawOf(record);
    if (flaw) this.fail('true-record', `${flaw}: ${body}`);
    this.previous = record;
  }

  async ended(): Promise<void> {
    const { options, storage, faults } = this.harness;
    if (!options.maxLogRecords || this.logChanged || faults.tidyingDue) return;
    const { length } = await storage.rowsFrom(1);
    if (length > options.maxLogRecords * (this.uploads ? UNSENT_FACTOR : 1))
      this.fail('true-record', `The log holds ${length} records.`);
  }

  private wasAskedFor(record: Extract<LogRecord, { type: 'StepUpRequested' }>): boolean {
    return [...this.harness.process.byReason.values()]
      .reverse()
      .some(
        (request) =>
          record.action === actionOf(request) &&
          record.details === (request.details && true) &&
          record.challengeHash === (request.challenge && hashOfText(request.challenge)),
      );
  }

  private flawOf(record: LogRecord): string | null {
    const event = JSON.stringify(eventOf(record));
    if (!wellFormed.has(event) && !parseRecord(record)) return 'It is not well formed';
    if (wellFormed.size < MOST_REMEMBERED) wellFormed.add(event);

    if (CHANGES.includes(record.type) && this.replay.changedNothing(record))
      return 'It changes nothing';
    if ('count' in record && record.count === 0) return 'It speaks of no actions';
    if (record.type === 'ActionHeld' && record.acrossSignIn && !this.carriedAction) {
      return 'No action was to outlast a sign-in';
    }
    if (record.type === 'StepUpRequested' && !this.wasAskedFor(record))
      return 'No such step-up was asked for';
    if (record.type === 'Installed' && record.legacyPin) this.erasable.add('LegacyPinErased');
    const { session, vault, vaultIdentity } = this.replay.latest;
    if (record.type === 'VaultReserved') {
      this.erasable.add('VaultErased');
      if ((record.locked ?? false) !== (session.status === 'locked'))
        return 'It does not say whether the app was locked';
    }
    if ((vault === 'absent') !== (vaultIdentity === undefined))
      return 'A vault and its public key do not come and go together';
    if (ERASURES.includes(record.type) && !this.erasable.delete(record.type) && !this.logChanged) {
      return 'There was nothing to erase';
    }
    if (record.type !== 'PolicyAdopted') return null;
    const [before, policy] = [this.policy, JSON.stringify(rulesOf(record.policy))];
    this.policy = policy;
    if (policy !== JSON.stringify(this.harness.rules)) return 'These are not the options';
    const restated = this.previous?.type === 'Installed' || this.previous?.type === 'LogPruned';
    return policy === before && !restated ? 'The policy has not changed' : null;
  }
}
