import type { Anchor, LogRecord, Method } from '../../internal';
import {
  inArabic,
  inAscii,
  PAYEE,
  SECRET,
  STRONG_PINS,
  strongPinOtherThan,
  WEAK_PIN,
} from '../model/pins';
import type { Entry, Overtaker, Step, StepUp, Terms, VaultCall } from '../scenario';
import type { Harness } from './harness';
import type { Observer, PortCall } from './observer';

/** The phone's owner, who remembers the PIN, the account and the secrets. */
export class Owner implements Observer {
  savedPin: string | null = null;
  /** The sensor would not take a face or finger, or the key behind it would not open. */
  sensorLockedOut = false;
  signInTerms: Terms | undefined;
  private secretsMade = 0;
  private paymentsMade = 0;
  private readonly secretNames = new Set<string>();
  private firstEntry = '';
  private lastHashed = '';
  private readonly pinsById = new Map<number, string>();

  constructor(private readonly harness: Harness) {}

  acting(step: Step): void {
    const creating = this.harness.snapshot.pinPad?.purpose === 'create';
    if (step.do === 'call' && step.intent === 'signedIn') this.signInTerms = step.terms;
    if (step.do === 'mend') this.sensorLockedOut = false;
    if (step.do === 'submit' && creating) this.firstEntry = inAscii(step.text);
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
    const { effects, device } = this.harness;
    const refused = effects.sensorRefused || effects.promptThrew === 'when passed';
    if (refused || device.prompt) this.sensorLockedOut = refused;
    if (anchor) this.savedPin = this.pinsById.get(anchor.ledger.method.pin?.id ?? 0) ?? null;
  }

  type(entry: Entry, then?: Overtaker): Step {
    const length = this.harness.snapshot.pinEntry?.length ?? 4;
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

  newSecret(name: string, long = false): VaultCall {
    this.secretNames.add(name);
    const text = `${SECRET}${++this.secretsMade}`.padEnd(long ? 2_000 : 0, '~');
    return { do: 'vault', use: 'set', name, text };
  }

  /** Beyond ASCII, and with its labels out of order, so that each hash has one right spelling. */
  newPayment(): StepUp {
    const number = ++this.paymentsMade;
    const request = { do: 'stepUp', challenge: `défi ${number}` } as const;
    const details = { Payee: `${PAYEE}Zoë`, Amount: `${number}.00 €` };
    return this.harness.rules.vault ? { ...request, details } : request;
  }

  readSecrets(): Step[] {
    return [...this.secretNames].map((name) => ({ do: 'vault', use: 'get', name }));
  }

  /** The options allow only a sensor, and this phone has none that works. */
  get isStranded(): boolean {
    return this.usableMethods().length === 0;
  }

  get isIn(): boolean {
    const { screen, covered, alert } = this.harness.snapshot;
    return screen === 'app' && !covered && !alert;
  }

  /** In the app or on the sign-in. */
  get isThrough(): boolean {
    const { screen, covered } = this.harness.snapshot;
    return this.isIn || (screen === 'sign-in' && !covered);
  }

  usableMethods(): readonly Method[] {
    const { rules, snapshot } = this.harness;
    const sensorWorks = !this.sensorLockedOut && snapshot.device.sensor !== 'none';
    if (sensorWorks || rules.biometrics !== 'current') return rules.allowedMethods;
    return rules.allowedMethods.filter((method) => method !== 'device');
  }

  private rightPin(length: number): string {
    const purpose = this.harness.snapshot.pinPad?.purpose;
    const fresh = strongPinOtherThan(length, this.savedPin);
    if (purpose === 'create') return fresh;
    if (purpose === 'repeat') return this.firstEntry.length === length ? this.firstEntry : fresh;
    const oldPin = this.harness.scenario.device.upgradeFrom?.pin;
    return (purpose === 'verify-legacy' ? oldPin : this.savedPin) ?? fresh;
  }
}
