import type { Anchor } from '../../application/storage/anchor';
import type { LogRecord } from '../../format/record';
import type { Method } from '../../index';
import {
  inArabic,
  inAscii,
  strongPinOtherThan,
  SECRET,
  STRONG_PINS,
  WEAK_PIN,
} from '../model/pins';
import type { Action, Entry, Intent, Overtaker, Terms } from '../story';
import type { Phone } from './phone';
import type { PortCall, Watcher } from './watcher';

export const call = (intent: Intent, terms?: Terms): Action =>
  terms ? { do: 'call', intent, terms } : { do: 'call', intent };

/** The phone's owner, who remembers the PIN, the account and the secrets. */
export class Owner implements Watcher {
  savedPin: string | null = null;
  /** The sensor would not take a face or finger, and only the passcode could mend that. */
  sensorLockedOut = false;
  signInTerms: Terms | undefined;
  private secretsMade = 0;
  private readonly secretNames = new Set<string>();
  private firstEntry = '';
  private lastHashed = '';
  private readonly pinsById = new Map<number, string>();

  constructor(
    private readonly phone: Phone,
    private readonly oldPin: string | null,
  ) {}

  acting(action: Action): void {
    const creating = this.phone.snapshot.pinPad?.purpose === 'create';
    if (action.do === 'call' && action.intent === 'signedIn') this.signInTerms = action.terms;
    if (action.do === 'submit' && creating) this.firstEntry = inAscii(action.text);
  }

  calling({ name, args }: PortCall): void {
    if (name === 'pinHasher.hash' || (name === 'pinHasher.deriveKey' && args[1] === null))
      this.lastHashed = String(args[0]);
  }

  recorded(record: LogRecord): void {
    if (record.type !== 'PinRegistered' && record.type !== 'PinRekeyed') return;
    this.pinsById.set(record.pinId, this.lastHashed);
    this.savedPin = this.lastHashed;
  }

  /** Cutting the log can undo a change of PIN that the lock had not yet acted on. */
  settled(anchor: Anchor | null): void {
    const { seen, device } = this.phone;
    if (seen.sensorRefused || device.prompt) this.sensorLockedOut = seen.sensorRefused;
    if (anchor) this.savedPin = this.pinsById.get(anchor.ledger.method.pin?.id ?? 0) ?? null;
  }

  type(entry: Entry, then?: Overtaker): Action {
    const length = this.phone.snapshot.pinEntry?.length ?? 4;
    const right = this.rightPin(length);
    const texts: Record<Entry, string> = {
      right,
      'right-in-arabic': inArabic(right),
      wrong: strongPinOtherThan(length, right),
      forged: strongPinOtherThan(length, right),
      weak: WEAK_PIN.slice(0, length),
      short: right.slice(0, -1),
      long: `${STRONG_PINS[0]}1`,
      number: right,
      letters: `${right.slice(0, -1)}x`,
    };
    return {
      do: 'submit',
      text: texts[entry],
      asNumber: entry === 'number',
      forged: entry === 'forged',
      then,
    };
  }

  newSecret(name: string, long = false): Action {
    this.secretNames.add(name);
    const text = `${SECRET}${++this.secretsMade}`.padEnd(long ? 2_000 : 0, '~');
    return { do: 'vault', use: 'set', name, text };
  }

  readSecrets(): Action[] {
    return [...this.secretNames].map((name) => ({ do: 'vault', use: 'get', name }));
  }

  /** The options allow only a sensor, and this phone has none that works. */
  get isStranded(): boolean {
    return this.usableMethods().length === 0;
  }

  get isIn(): boolean {
    const { screen, covered, alert } = this.phone.snapshot;
    return screen === 'app' && !covered && !alert;
  }

  usableMethods(): readonly Method[] {
    const { rules, snapshot } = this.phone;
    const sensorWorks = !this.sensorLockedOut && snapshot.device.sensor !== 'none';
    if (sensorWorks || rules.biometrics !== 'current') return rules.allowedMethods;
    return rules.allowedMethods.filter((method) => method !== 'device');
  }

  private rightPin(length: number): string {
    const purpose = this.phone.snapshot.pinPad?.purpose;
    const fresh = strongPinOtherThan(length, this.savedPin);
    if (purpose === 'create') return fresh;
    if (purpose === 'repeat') return this.firstEntry.length === length ? this.firstEntry : fresh;
    return (purpose === 'verify-legacy' ? this.oldPin : this.savedPin) ?? fresh;
  }
}
