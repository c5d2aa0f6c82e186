import type { LogRecord, Snapshot } from '../../internal';
import { hasLockScreen } from '../model/rules';
import type { Step } from '../scenario';
import { AbsenceTracker } from './absence-tracker';
import { Check } from './check';

const GRANTS = ['SignedIn', 'Unlocked', 'Resumed'];
const WITHDRAWALS = ['Locked', 'AppLeft', 'SignedOut', 'Launched'];
const TOUCHES = ['call', 'choose', 'submit', 'stepUp', 'whileAway', 'touch'];

/** Holds every snapshot that lets someone in against both the log and what really happened. */
export class AccessCheck extends Check {
  readonly invariants = {
    // By the snapshot, in the same tick as the change, `lockNow()`, `signOut()` or `stop()`.
    covered: 'The cover is up the moment the app is not active, or is told to close.',
    // Each uncovered snapshot is held against this process's acknowledged records.
    'recorded-access': 'The app is never open without a recorded decision that allows it.',
    // Each is held against the hasher's and the prompt's real answers, and the absences since.
    'proved-access': 'The app is never open without a proof that still holds.',
    // Likewise, on both clocks. It also covers a session with no method yet.
    'none-expires': 'A session with no lock screen survives no cold launch and no long absence.',
    // By the time awake since the last touch.
    'idle-locks': 'The app does not stay open past the idle timeout.',
  };

  private readonly absences = this.harness.find(AbsenceTracker);
  private granted = false;
  /** What has ended the last proof, if anything has. */
  private lapse: string | null = null;
  /** A stored withdrawal binds once the lock has its acknowledgement, which the screen shows. */
  private landing: string | null = null;
  private upgrade: 'with-pin' | 'without-pin' | 'taken' | null = null;
  private signInAnnounced = false;
  /** Null from a decision to open the app until the app shows, when the idle time starts. */
  private lastTouch: number | null = null;

  proved(at = this.harness.now): void {
    this.land();
    this.lapse = null;
    this.absences.restart(at);
  }

  launching(): void {
    const { covered, active } = this.harness.snapshot;
    if (!covered || active)
      this.fail('covered', 'A lock that had not started took the app for active.');
    this.granted = this.signInAnnounced = false;
    this.landing = null;
    this.lapse = 'a cold launch';
  }

  /** What has ended the last proof, or would if the app came back now. */
  get lapsed(): string | null {
    return this.lapse ?? this.absences.overdue;
  }

  acting(step: Step): void {
    const { snapshot, now } = this.harness;
    if (TOUCHES.includes(step.do) && this.lastTouch !== null) this.lastTouch = now.awake;
    if (step.do !== 'call') return;
    if (step.intent === 'signedIn') this.signInAnnounced = true;
    const hidden = snapshot.screen === 'placeholder' || snapshot.screen === 'unavailable';
    if (closes(step) && (hidden || this.letsIn(snapshot))) this.lapse = `${step.intent}()`;
  }

  acted(step: Step): void {
    const { device, snapshot } = this.harness;
    if (snapshot.covered) return;
    if (device.appState !== 'active') this.fail('covered', `It was ${device.appState}.`);
    // The idle timer has had its turn, though the lock's write has not begun.
    if (step.do === 'time' && snapshot.screen === 'app' && !this.harness.gate) this.demandTouch();
    if (closes(step) && snapshot.screen === 'app') {
      this.fail('covered', 'The app still showed when the call returned.');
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
      this.upgrade = this.harness.device.hasLegacyPin ? 'with-pin' : 'without-pin';
    }
    if (type === 'Unlocked' && this.upgrade === 'without-pin') this.proved();
    if (type === 'Unlocked') this.upgrade &&= 'taken';
    if (type === 'SignedIn') this.upgrade = null;
    if (type === 'SignedOut') this.signInAnnounced = false;
    if (type === 'SignedIn' && this.signInAnnounced) this.proved();
  }

  /** A batch that the keychain has not caught up with was never acted on, so cutting it is safe. */
  tampered(): void {
    if (!this.harness.up) this.granted = true;
  }

  shown(snapshot: Snapshot): void {
    const { harness } = this;
    if (!snapshot.covered && harness.device.appState !== 'active') {
      this.fail('covered', `The app was ${harness.device.appState}.`);
    }
    if (!this.letsIn(snapshot)) {
      this.land();
      return;
    }
    this.lastTouch ??= harness.now.awake;
    const overstay = this.absences.judge();
    this.lapse ??= overstay;
    // Under the cover a tap only joins the queue, so those screens are judged once it is empty.
    if (!snapshot.covered) this.demandProof(snapshot);
  }

  settled(): void {
    const { snapshot, up } = this.harness;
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
    const { rules, now } = this.harness;
    const idleMs = now.awake - (this.lastTouch ??= now.awake);
    if (idleMs >= (rules.idleTimeoutMs ?? Infinity)) {
      this.fail('idle-locks', `The app was open after ${idleMs} ms without a touch.`);
    }
  }

  private demandProof(snapshot: Snapshot): void {
    const shows = `The screen "${snapshot.screen}" showed`;
    if (this.lapse) {
      const invariant = hasLockScreen(snapshot.method) ? 'proved-access' : 'none-expires';
      this.fail(invariant, `${shows} with no proof after ${this.lapse}.`);
    }
    if (!this.granted) this.fail('recorded-access', `${shows}, and the log does not say why.`);
  }

  /** The app, and every screen from which the app or a new method is a tap away. */
  private letsIn({ screen, pinPad, method }: Snapshot): boolean {
    if (screen === 'app') return true;
    if (this.upgrade && method === null) return false;
    return screen === 'setup' || (pinPad !== null && pinPad.purpose !== 'unlock');
  }
}

function closes(step: Step): boolean {
  return step.do === 'call' && ['lockNow', 'signOut', 'stop'].includes(step.intent);
}
