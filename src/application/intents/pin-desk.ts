import { decide } from '../../domain/decide';
import { readDigits } from '../../domain/pin-text';
import { padOf } from '../../domain/view';
import type { PadPurpose } from '../../domain/vocabulary';
import { isWeakPin } from '../../domain/weak-pin';
import type { GuardedPorts } from '../boundary/guard-ports';
import type { Eraser } from '../effects/eraser';
import { toFault } from '../api/fault';
import { pinKey } from '../storage/item-names';
import type { Machine } from '../loop/machine';
import type { Presence } from '../loop/presence';
import type { Signals } from '../loop/signals';
import type { Surroundings } from '../loop/surroundings';
import { failure, OK, type IntentResult } from '../api/result';

type Compare = (pin: string) => Promise<boolean>;

/** The only part of the lock that handles digits. */
export class PinDesk {
  private firstEntry: string | null = null;

  constructor(
    private readonly ports: GuardedPorts,
    private readonly machine: Machine,
    private readonly presence: Presence,
    private readonly surroundings: Surroundings,
    private readonly eraser: Eraser,
    signals: Signals,
  ) {
    signals.changed.listen(() => this.forgetFirstEntryUnlessNeeded());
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
    if (!saved) return (pin) => this.ports.legacyPin.verify(pin);

    const believeNotFound = this.presence.notFoundCheck();
    const verifier = await this.ports.secrets.get(pinKey(saved.id));
    if (verifier !== null) return (pin) => this.ports.pinHasher.verify(pin, verifier);
    believeNotFound();
    return 'missing';
  }

  private async check(compare: Compare, pin: string, weak: boolean): Promise<IntentResult> {
    const matched = await compare(pin);
    await this.surroundings.noteInterruptions();
    const awaited = this.machine.state.dialog.work !== null;
    await this.machine.execute({ type: 'NoteCheckResult', matched, weak });
    if (!matched) return failure('wrong-pin');
    return awaited ? OK : this.disowned();
  }

  private async save(pin: string): Promise<IntentResult> {
    const key = pinKey(this.machine.state.ledger.method.lastPinId);
    await this.ports.secrets.set(key, await this.ports.pinHasher.hash(pin));
    try {
      await this.surroundings.noteInterruptions();
      const result = await this.machine.execute({ type: 'NotePinSaved' });
      return result.ok ? result : this.disowned();
    } catch (error) {
      // Another instance has taken over the log, and may have struck this name off already.
      if (toFault(error).code === 'conflict') await this.ports.secrets.delete(key);
      throw error;
    }
  }

  private disowned(): IntentResult {
    return failure(this.presence.absent ? 'not-active' : 'interrupted');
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
