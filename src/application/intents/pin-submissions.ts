import { inject, injectable } from 'inversify';
import { unlockRekeysPin, usesVault } from '../../domain/credentials';
import { decide } from '../../domain/decide';
import { readDigits } from '../../domain/pin-text';
import type { Comparison } from '../../domain/rules/pin-check';
import { padOf } from '../../domain/view';
import { isWeakPin } from '../../domain/weak-pin';
import { toFault } from '../api/fault';
import { failure, OK, type IntentResult } from '../api/result';
import { PinVerifiers, type Compare } from '../credentials/pin-verifiers';
import type { SealedKeys } from '../credentials/sealed-keys';
import { VaultKey, type VaultKeys } from '../credentials/vault-key';
import { Eraser } from '../effects/eraser';
import { StepUps } from '../effects/step-ups';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Signals } from '../state/signals';

/** Takes digits from the pad to their check or their save. The rules never see them. */
@injectable()
export class PinSubmissions {
  private submitting = false;
  private firstEntry: string | null = null;

  constructor(
    @inject(PinVerifiers) private readonly verifiers: PinVerifiers,
    @inject(VaultKey) private readonly vaultKey: VaultKey,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Exits) private readonly exits: Exits,
    @inject(Eraser) private readonly eraser: Eraser,
    @inject(Signals) private readonly signals: Signals,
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

  async submit(text: unknown, excuseAbsence: () => void): Promise<IntentResult> {
    const { machine } = this;
    const pin = readDigits(text) ?? '';
    const weak = isWeakPin(pin);
    const repeatsFirst = pin === this.firstEntry;
    const command = { type: 'SubmitPin', length: pin.length, weak, repeatsFirst } as const;
    const purpose = padOf(machine.state)?.purpose;
    if (!purpose || !decide(machine.state, command).ok) return machine.execute(command);

    // Whatever can fail without the PIN is done first, so that its failure costs no attempt.
    const rekeys = purpose === 'unlock' && unlockRekeysPin(machine.state.ledger);
    if (rekeys || purpose === 'repeat' || purpose === 'verify-legacy')
      await this.eraser.makeRoomForPin();
    const compare = purpose === 'create' || purpose === 'repeat' ? null : await this.loadVerifier();
    if (compare === 'missing') return this.reportMissing('NotePinMissing');
    const sealed = this.vaultKey.isSealed ? await this.vaultKey.readSealed() : null;
    if (sealed === 'missing') return this.reportMissing('NoteVaultKeyMissing');

    await machine.execute(command);
    if (purpose === 'create') this.firstEntry = pin;
    this.forgetFirstEntryUnlessNeeded();
    const result = compare
      ? await this.check(pin, compare, sealed, excuseAbsence)
      : this.feedback();
    return machine.state.dialog.work === 'saving' ? this.save(pin) : result;
  }

  private async loadVerifier(): Promise<Compare | 'missing'> {
    const requireActive = this.presence.beginRead();
    const compare = await this.verifiers.load(this.machine.state.ledger.method.pin);
    if (!compare) requireActive();
    return compare ?? 'missing';
  }

  private async check(
    pin: string,
    compare: Compare,
    sealed: SealedKeys | null,
    excuseAbsence: () => void,
  ): Promise<IntentResult> {
    const { machine, vaultKey } = this;
    const { matched, proof } = await compare(pin);
    let keys: VaultKeys | null = null;
    try {
      if (matched && sealed) keys = await vaultKey.unseal(sealed, proof);
      const vaultLost = matched && sealed !== null && keys === null;
      if (vaultLost) await machine.execute({ type: 'Withdraw', by: 'closing' });
      const awaited = await this.stepUps.withReceiptKey('pin', proof, (receiptKey) =>
        this.report({ matched, weak: isWeakPin(pin), receiptKey }, excuseAbsence),
      );
      if (keys) vaultKey.hold(keys);
      if (vaultLost) return await this.reportMissing('NoteVaultKeyMissing');
      if (!matched) return failure('wrong-pin');
      return awaited ? OK : this.overtaken();
    } finally {
      proof?.privateKey.fill(0);
      vaultKey.wipeUnlessHeld(keys);
    }
  }

  /** False if something has overtaken the check, whose result then grants nothing. */
  private async report(comparison: Comparison, excuseAbsence: () => void): Promise<boolean> {
    await this.exits.overtakeSlowWork();
    const awaited = this.machine.state.dialog.work !== null;
    if (comparison.matched && awaited) excuseAbsence();
    await this.machine.execute({ type: 'NoteCheckResult', ...comparison });
    return awaited;
  }

  private async save(pin: string): Promise<IntentResult> {
    const { ledger } = this.machine.state;
    const pinId = ledger.method.lastPinId;
    const keys = usesVault(ledger) ? await this.verifiers.saveKeyed(pinId, pin) : undefined;
    await (keys ? this.vaultKey.shareWith(keys.publicKey) : this.verifiers.save(pinId, pin));
    try {
      await this.exits.overtakeSlowWork();
      const result = await this.machine.execute({ type: 'NotePinSaved', ...keys });
      return result.ok ? result : this.overtaken();
    } catch (error) {
      // Another instance has taken over the log, and may have struck this name off already.
      if (toFault(error).code === 'conflict') await this.verifiers.erase(pinId);
      throw error;
    }
  }

  private async reportMissing(type: 'NotePinMissing' | 'NoteVaultKeyMissing') {
    await this.machine.execute({ type });
    const what = type === 'NotePinMissing' ? 'The saved PIN' : "The vault's key";
    return failure('wrong-screen', `${what} is gone from the keychain.`);
  }

  private overtaken(): IntentResult {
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
