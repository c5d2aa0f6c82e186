import { decide } from '../../domain/decide';
import { readDigits } from '../../domain/pin-text';
import { padOf } from '../../domain/view';
import type { PadPurpose } from '../../domain/vocabulary';
import { isWeakPin } from '../../domain/weak-pin';
import type { LegacyPin, PinHasher, SecretStore } from '../../ports';
import { toFault } from '../api/fault';
import { failure, OK, type IntentResult } from '../api/result';
import { needs } from '../boundary/needs';
import { PORTS } from '../boundary/tokens';
import { Eraser } from '../effects/eraser';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Signals } from '../state/signals';
import { pinKey } from '../storage/item-names';

type Compare = (pin: string) => Promise<boolean>;

/** The only part of the lock that handles digits. */
@needs(
  PORTS.secrets,
  PORTS.pinHasher,
  PORTS.legacyPin,
  Machine,
  PresenceTracker,
  Exits,
  Eraser,
  Signals,
)
export class PinSubmissions {
  private submitting = false;
  private firstEntry: string | null = null;

  constructor(
    private readonly secrets: SecretStore,
    private readonly pinHasher: PinHasher,
    private readonly legacyPin: LegacyPin,
    private readonly machine: Machine,
    private readonly presence: PresenceTracker,
    private readonly exits: Exits,
    private readonly eraser: Eraser,
    private readonly signals: Signals,
  ) {
    signals.changed.listen(() => this.forgetFirstEntryUnlessNeeded());
  }

  get busy(): boolean {
    return this.submitting;
  }

  /** Refuses a second submission until the first one's turn calls `end`. */
  oneAtATime(queue: (end: () => void) => Promise<IntentResult>): Promise<IntentResult> {
    if (this.submitting) return Promise.resolve(failure('busy'));
    this.submitting = true;
    const result = queue(() => (this.submitting = false));
    this.signals.changed.raise();
    return result;
  }

  async submit(text: unknown): Promise<IntentResult> {
    const { machine } = this;
    const pin = readDigits(text) ?? '';
    const weak = isWeakPin(pin);
    const repeatsFirst = pin === this.firstEntry;
    const command = { type: 'SubmitPin', length: pin.length, weak, repeatsFirst } as const;
    const purpose = padOf(machine.state)?.purpose;
    if (!purpose || !decide(machine.state, command).ok) return machine.execute(command);

    // Whatever can fail without the PIN is done first, so that its failure costs no attempt.
    if (purpose === 'repeat' || purpose === 'verify-legacy') await this.eraser.makeRoomForPin();
    const compare = await this.comparerFor(purpose);
    if (compare === 'missing') {
      await machine.execute({ type: 'NotePinMissing' });
      return failure('wrong-screen', 'The saved PIN is gone from the keychain.');
    }

    await machine.execute(command);
    if (purpose === 'create') this.firstEntry = pin;
    this.forgetFirstEntryUnlessNeeded();
    const result = compare ? await this.check(compare, pin, weak) : this.feedback();
    return machine.state.dialog.work === 'saving' ? this.save(pin) : result;
  }

  private async comparerFor(purpose: PadPurpose): Promise<Compare | 'missing' | null> {
    if (purpose === 'create' || purpose === 'repeat') return null;
    const saved = this.machine.state.ledger.method.pin;
    if (!saved) return (pin) => this.legacyPin.verify(pin);

    const requireActive = this.presence.beginRead();
    const verifier = await this.secrets.get(pinKey(saved.id));
    if (verifier !== null) return (pin) => this.pinHasher.verify(pin, verifier);
    requireActive();
    return 'missing';
  }

  private async check(compare: Compare, pin: string, weak: boolean): Promise<IntentResult> {
    const matched = await compare(pin);
    await this.exits.overtakeSlowWork();
    const awaited = this.machine.state.dialog.work !== null;
    await this.machine.execute({ type: 'NoteCheckResult', matched, weak });
    if (!matched) return failure('wrong-pin');
    return awaited ? OK : this.disowned();
  }

  private async save(pin: string): Promise<IntentResult> {
    const key = pinKey(this.machine.state.ledger.method.lastPinId);
    await this.secrets.set(key, await this.pinHasher.hash(pin));
    try {
      await this.exits.overtakeSlowWork();
      const result = await this.machine.execute({ type: 'NotePinSaved' });
      return result.ok ? result : this.disowned();
    } catch (error) {
      // Another instance has taken over the log, and may have struck this name off already.
      if (toFault(error).code === 'conflict') await this.secrets.delete(key);
      throw error;
    }
  }

  private disowned(): IntentResult {
    return failure(this.presence.hasLeft ? 'not-active' : 'interrupted');
  }

  private feedback(): IntentResult {
    const { feedback } = this.machine.state.dialog;
    return feedback ? failure(feedback) : OK;
  }

  private forgetFirstEntryUnlessNeeded(): void {
    const { pad, alert } = this.machine.state.dialog;
    if (pad?.purpose !== 'repeat' && alert !== 'weak-pin') this.firstEntry = null;
  }
}
