import type { Anchor } from '../../application/storage/anchor';
import type { LogRecord } from '../../format/record';
import type { Method } from '../../index';
import { inArabic, inAscii, strongPinOtherThan, WEAK_PIN } from '../model/pins';
import type { Action, Entry, Intent } from '../story';
import type { Phone } from './phone';
import type { PortCall, Watcher } from './watcher';

export const call = (intent: Intent): Action => ({ do: 'call', intent });

/** The phone's owner, who remembers the PIN and does what the screen asks. */
export class Owner implements Watcher {
  savedPin: string | null = null;
  private firstEntry = '';
  private lastHashed = '';
  private readonly pinsById = new Map<number, string>();

  constructor(
    private readonly phone: Phone,
    private readonly oldPin: string | null,
  ) {}

  acting(action: Action): void {
    const creating = this.phone.snapshot.pinPad?.purpose === 'create';
    if (action.do === 'submit' && creating) this.firstEntry = inAscii(action.text);
  }

  calling({ name, args }: PortCall): void {
    if (name === 'pinHasher.hash') this.lastHashed = String(args[0]);
  }

  recorded(record: LogRecord): void {
    if (record.type !== 'PinRegistered') return;
    this.pinsById.set(record.pinId, this.lastHashed);
    this.savedPin = this.lastHashed;
  }

  /** Cutting the log can undo a change of PIN that the lock had not yet acted on. */
  settled(anchor: Anchor | null): void {
    if (anchor) this.savedPin = this.pinsById.get(anchor.ledger.method.pin?.id ?? 0) ?? null;
  }

  type(entry: Entry): Action {
    const length = this.phone.snapshot.pinEntry?.length ?? 4;
    const right = this.rightPin(length);
    const texts: Record<Entry, string> = {
      right,
      'right-in-arabic': inArabic(right),
      wrong: strongPinOtherThan(length, right),
      weak: WEAK_PIN.slice(0, length),
      short: right.slice(0, -1),
      letters: `${right.slice(0, -1)}x`,
    };
    return { do: 'submit', text: texts[entry] };
  }

  get isIn(): boolean {
    const { screen, covered, alert } = this.phone.snapshot;
    return screen === 'app' && !covered && !alert;
  }

  /** The next thing to do to reach the app, by `wish` if it can be had. Never signs out. */
  next(wish: Method): Action[] {
    const { device, snapshot, rules } = this.phone;
    if (device.prompt) return [...this.waitOut(device.passcodeLockedForMs), MATCH];
    if (device.appState !== 'active') return [{ do: 'move', to: 'active' }];
    if (snapshot.alert) return [call('dismissAlert')];

    switch (snapshot.screen) {
      case 'starting':
        return [call('start')];
      case 'unavailable':
        return [{ do: 'mend' }, call('retry')];
      case 'sign-in':
        return [{ do: 'host', signedIn: true }, call('signedIn')];
      case 'device-lock':
        return [call('authenticate')];
      case 'pin-pad':
        return [...this.waitOutDelay(), this.type('right')];
      case 'setup': {
        const method = rules.allowedMethods.includes(wish) ? wish : rules.allowedMethods[0];
        const choose: Action = { do: 'choose', method: method ?? wish };
        return method === 'device' ? [SET_PASSCODE, choose] : [choose];
      }
      default:
        return [];
    }
  }

  waitOutDelay(): Action[] {
    return this.waitOut((this.phone.snapshot.pinEntry?.waitSeconds ?? 0) * 1_000);
  }

  private waitOut(ms: number): Action[] {
    return ms > 0 ? [{ do: 'time', how: 'advance', ms }] : [];
  }

  private rightPin(length: number): string {
    const purpose = this.phone.snapshot.pinPad?.purpose;
    const fresh = strongPinOtherThan(length, this.savedPin);
    if (purpose === 'create') return fresh;
    if (purpose === 'repeat') return this.firstEntry.length === length ? this.firstEntry : fresh;
    return (purpose === 'verify-legacy' ? this.oldPin : this.savedPin) ?? fresh;
  }
}

const MATCH: Action = { do: 'answer', answer: 'match' };
const SET_PASSCODE: Action = { do: 'set', control: 'setPasscode', on: true };
