import type { LogRecord } from '../../format/record';
import type { Snapshot } from '../../index';
import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import type { Action } from '../story';
import type { Proofs } from './proofs';
import { hasLockScreen, type Whereabouts } from './whereabouts';

const GRANTS = ['SignedIn', 'Unlocked', 'Resumed'];
const WITHDRAWALS = ['Locked', 'AppLeft', 'SignedOut', 'Launched'];
const TOUCHES = ['call', 'choose', 'submit', 'stepUp', 'whileAway', 'touch'];

/** Holds every snapshot that lets someone in against both the log and what really happened. */
export class AccessWatcher implements Watcher {
  private granted = false;
  /** What has ended the last proof, if anything has. */
  private lapse: string | null = null;
  /** A stored withdrawal binds once the lock has its acknowledgement, which the screen shows. */
  private landing: string | null = null;
  private upgrade: 'with-pin' | 'without-pin' | 'taken' | null = null;
  private signInAnnounced = false;
  /** Null from a decision to open the app until the app shows, when the idle time starts. */
  private lastTouch: number | null = null;

  constructor(
    private readonly phone: Phone,
    proofs: Proofs,
    private readonly whereabouts: Whereabouts,
  ) {
    proofs.onProof((_, at) => this.prove(at));
  }

  launching(): void {
    this.granted = this.signInAnnounced = false;
    this.landing = null;
    this.lapse = 'a cold launch';
  }

  /** What has ended the last proof, or would if the app came back now. */
  get lapsed(): string | null {
    return this.lapse ?? this.whereabouts.overdue;
  }

  acting(action: Action): void {
    const { snapshot, now } = this.phone;
    if (TOUCHES.includes(action.do) && this.lastTouch !== null) this.lastTouch = now.awake;
    if (action.do !== 'call') return;
    if (action.intent === 'signedIn') this.signInAnnounced = true;
    const hidden = snapshot.screen === 'placeholder' || snapshot.screen === 'unavailable';
    if (closes(action) && (hidden || this.letsIn(snapshot))) this.lapse = `${action.intent}()`;
  }

  acted(action: Action): void {
    const { device, snapshot } = this.phone;
    if (snapshot.covered) return;
    if (device.appState !== 'active') this.phone.violate('covered', `It was ${device.appState}.`);
    // The idle timer has had its turn, though the lock's write has not begun.
    if (action.do === 'time' && snapshot.screen === 'app' && !this.phone.gate) this.demandTouch();
    if (closes(action) && snapshot.screen === 'app') {
      this.phone.violate('covered', 'The app still showed when the call returned.');
    }
  }

  recorded(record: LogRecord): void {
    const { type } = record;
    if (GRANTS.includes(type)) {
      this.land();
      [this.granted, this.lastTouch] = [true, null];
    }
    if (WITHDRAWALS.includes(type)) this.landing = type;
    if (type === 'UpgradeOffered') {
      this.upgrade = this.phone.device.hasLegacyPin ? 'with-pin' : 'without-pin';
    }
    if (type === 'Unlocked' && this.upgrade === 'without-pin') this.prove();
    if (type === 'Unlocked') this.upgrade &&= 'taken';
    if (type === 'SignedIn') this.upgrade = null;
    if (type === 'SignedOut') this.signInAnnounced = false;
    if (type === 'SignedIn' && this.signInAnnounced) this.prove();
  }

  /** A batch that the keychain has not caught up with was never acted on, so cutting it is safe. */
  tampered(): void {
    if (!this.phone.up) this.granted = true;
  }

  shown(snapshot: Snapshot): void {
    const { phone } = this;
    if (!snapshot.covered && phone.device.appState !== 'active') {
      phone.violate('covered', `The app was ${phone.device.appState}.`);
    }
    if (!this.letsIn(snapshot)) {
      this.land();
      return;
    }
    this.lastTouch ??= phone.now.awake;
    const overstay = this.whereabouts.judge();
    this.lapse ??= overstay;
    // Under the cover a tap only joins the queue, so those screens are judged once it is empty.
    if (!snapshot.covered) this.demandProof(snapshot);
  }

  settled(): void {
    const { snapshot, up } = this.phone;
    this.land();
    if (!up || !this.letsIn(snapshot)) return;
    this.demandProof(snapshot);
    this.demandTouch();
  }

  private land(): void {
    if (this.landing) this.granted = false;
    if (this.landing === 'SignedOut') this.lapse = 'a sign-out';
    this.landing = null;
  }

  private demandTouch(): void {
    const { rules, now } = this.phone;
    const idleMs = now.awake - (this.lastTouch ??= now.awake);
    if (idleMs >= (rules.idleTimeoutMs ?? Infinity)) {
      this.phone.violate('idle-locks', `The app was open after ${idleMs} ms without a touch.`);
    }
  }

  private demandProof(snapshot: Snapshot): void {
    const { phone } = this;
    const shows = `The screen "${snapshot.screen}" showed`;
    if (this.lapse) {
      const invariant = hasLockScreen(snapshot.method) ? 'proved-access' : 'none-expires';
      phone.violate(invariant, `${shows} with no proof after ${this.lapse}.`);
    }
    if (!this.granted) phone.violate('recorded-access', `${shows}, and the log does not say why.`);
  }

  private prove(at = this.phone.now): void {
    this.land();
    this.lapse = null;
    this.whereabouts.restart(at);
  }

  /** The app, and every screen from which the app or a new method is a tap away. */
  private letsIn({ screen, pinPad, method }: Snapshot): boolean {
    if (screen === 'app') return true;
    if (this.upgrade && method === null) return false;
    return screen === 'setup' || (pinPad !== null && pinPad.purpose !== 'unlock');
  }
}

function closes(action: Action): boolean {
  return action.do === 'call' && ['lockNow', 'signOut', 'stop'].includes(action.intent);
}
