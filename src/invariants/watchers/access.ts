import type { LogRecord } from '../../format/record';
import type { AppState, Method, Snapshot } from '../../index';
import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import { clockWentBack, timeBetween, type Instant } from '../model/rules';
import type { Action } from '../story';
import type { Proofs } from './proofs';

interface Absence {
  readonly ms: number;
  readonly method: Method | null;
}

const GRANTS = ['SignedIn', 'Unlocked', 'Resumed'];
const WITHDRAWALS = ['Locked', 'AppLeft', 'SignedOut', 'Launched'];
const TOUCHES = ['call', 'choose', 'submit', 'stepUp', 'touch'];

/** Holds every snapshot that lets someone in against both the log and what really happened. */
export class AccessWatcher implements Watcher {
  private granted = false;
  /** What has ended the last proof, if anything has. */
  private lapse: string | null = null;
  /** A stored withdrawal binds once the lock has its acknowledgement, which the screen shows. */
  private landing: string | null = null;
  private absences: Absence[] = [];
  private departure: { at: Instant; method: Method | null } | null = null;
  private upgrade: 'with-pin' | 'without-pin' | 'taken' | null = null;
  private signInAnnounced = false;
  /** Null from a decision to open the app until the app shows, when the idle time starts. */
  private lastTouch: number | null = null;

  constructor(
    private readonly phone: Phone,
    proofs: Proofs,
  ) {
    proofs.onProof(() => this.prove());
  }

  launching(): void {
    this.granted = this.signInAnnounced = false;
    this.departure = this.landing = null;
    this.lapse = 'a cold launch';
  }

  moved(state: AppState): void {
    const { departure } = this;
    const { now, snapshot } = this.phone;
    if (state === 'background') this.departure ??= { at: now, method: snapshot.method };
    if (state !== 'active' || !departure) return;
    const ms = clockWentBack(departure.at, now) ? Infinity : timeBetween(departure.at, now);
    this.absences.push({ ms, method: departure.method });
    this.departure = null;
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
    this.judgeAbsences(snapshot);
    // Under the cover a tap only joins the queue, so those screens are judged once it is empty.
    if (!snapshot.covered) this.demandProof(snapshot);
  }

  settled(): void {
    const { snapshot, rules, now, up } = this.phone;
    this.land();
    if (!up || !this.letsIn(snapshot)) return;
    this.demandProof(snapshot);
    const idleMs = now.awake - (this.lastTouch ??= now.awake);
    if (idleMs >= (rules.idleTimeoutMs ?? Infinity)) {
      this.phone.violate('idle-locks', `The app was open after ${idleMs} ms without a touch.`);
    }
  }

  private land(): void {
    if (this.landing) this.granted = false;
    if (this.landing === 'SignedOut') this.lapse = 'a sign-out';
    this.landing = null;
  }

  private judgeAbsences(snapshot: Snapshot): void {
    for (const { ms, method } of this.absences.splice(0)) {
      // A change of method may land during the absence, and then either limit is fair.
      if (ms <= Math.max(this.limitFor(method), this.limitFor(snapshot.method))) continue;
      this.lapse ??= ms === Infinity ? 'the clock went back' : `${ms} ms away`;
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

  private prove(): void {
    this.land();
    this.lapse = null;
    this.absences = [];
    this.departure &&= { ...this.departure, at: this.phone.now };
  }

  /** The app, and every screen from which the app or a new method is a tap away. */
  private letsIn({ screen, pinPad, method }: Snapshot): boolean {
    if (screen === 'app') return true;
    if (this.upgrade && method === null) return false;
    return screen === 'setup' || (pinPad !== null && pinPad.purpose !== 'unlock');
  }

  private limitFor(method: Method | null): number {
    const { awayLimitMs, gracePeriodMs } = this.phone.rules;
    return hasLockScreen(method) ? gracePeriodMs || -1 : awayLimitMs;
  }
}

function hasLockScreen(method: Method | null): boolean {
  return method === 'pin' || method === 'device';
}

function closes(action: Action): boolean {
  return action.do === 'call' && ['lockNow', 'signOut', 'stop'].includes(action.intent);
}
