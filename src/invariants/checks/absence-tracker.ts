import type { AppState, LogRecord, Method } from '../../internal';
import type { Harness } from '../harness/harness';
import type { Observer } from '../harness/observer';
import {
  BOUNCE_GAP_MS,
  clockWentBack,
  DOUBT_MS,
  hasLockScreen,
  INACTIVE_MS,
  isWithin,
  RESUME_MS,
  timeBetween,
  type Instant,
} from '../model/rules';
import { TAPS, type Step } from '../scenario';

interface Absence {
  readonly from: Instant;
  readonly to?: Instant;
  /** It reached the background. */
  readonly left: boolean;
  readonly method: Method | null;
}

const TRIP_ENDS = ['TripEnded', 'Resumed', 'Locked', 'SignedOut'];

/** Where the app has really been, and for how long. */
export class AbsenceTracker implements Observer {
  departures = 0;
  private ongoing: Absence | null = null;
  private unjudged: Absence[] = [];
  private doubt: { absence: Absence; untilAwake: number } | null = null;
  private inactiveAt: Instant | null = null;
  /** Android's prompt has paused the app. */
  private paused = false;
  /** The lock may have missed a move or its time, and then cannot tell a false `active`. */
  private blind = false;
  private trip: { limitMs: number; spent: boolean } | null = null;

  constructor(private readonly harness: Harness) {}

  /** This `active` may be false. */
  get doubted(): boolean {
    return this.doubt !== null && this.harness.now.awake < this.doubt.untilAwake && !this.blind;
  }

  /** A lock that has missed a move or a timer may doubt an `active` that is true. */
  get mayBeDoubted(): boolean {
    return this.doubted || this.blind;
  }

  launching(): void {
    this.ongoing = this.doubt = this.inactiveAt = this.trip = null;
    this.paused = this.blind = false;
  }

  acting(step: Step): void {
    const intent = step.do === 'call' ? step.intent : step.do;
    if (['touch', 'choose', 'submit', 'stop', ...TAPS].includes(intent)) this.doubt = null;
    if (intent === 'stop') this.blind = true;
  }

  moved(state: AppState): void {
    const { now, snapshot, process, faults } = this.harness;
    const { answeredAt } = process.prompts;
    if (state === 'active') return this.comeBack(answeredAt ?? now);
    const continued = this.ongoing ?? (this.doubted ? this.doubt?.absence : null);
    if (!continued) this.blind = !this.harness.up || faults.anyPortFails;
    this.paused ||= snapshot.device.model === 'android' && answeredAt === null;
    const begun = continued ?? { from: now, left: false, method: snapshot.method };
    const left = begun.left || (state === 'background' && !this.paused);
    if (left && !this.ongoing?.left) this.departures++;
    this.ongoing = { ...begun, left };
    this.doubt = null;
    this.inactiveAt = state === 'inactive' ? now : null;
  }

  failed(call: string): void {
    if (/^(clock|lifecycle)\./.test(call)) this.blind = true;
  }

  recorded(record: LogRecord): void {
    if (record.type === 'TripAllowed') this.trip = { limitMs: record.limitMs, spent: false };
    else if (this.trip && TRIP_ENDS.includes(record.type)) this.trip.spent = true;
  }

  /** The owner proved themselves `at` this moment, so only later time away counts. */
  restart(at: Instant): void {
    const isLater = (one: Instant) => one.wall > at.wall || one.awake > at.awake;
    const since = (absence: Absence) =>
      isLater(absence.from) ? absence : { ...absence, from: at };
    const timePassed = at !== this.harness.now;
    this.unjudged = this.unjudged.filter(({ to = at }) => timePassed && isLater(to)).map(since);
    this.ongoing &&= timePassed ? since(this.ongoing) : { ...this.ongoing, from: at };
    this.doubt &&= { ...this.doubt, absence: { ...this.doubt.absence, from: at } };
  }

  /** Takes the absences that have ended, and describes the first that was too long. */
  judge(): string | null {
    const lapse = this.overstay(this.unjudged);
    this.unjudged = [];
    if (this.trip?.spent && !this.ongoing) this.trip = null;
    return lapse;
  }

  /** As `judge`, if the app came back now. */
  get overdue(): string | null {
    return this.overstay(this.ongoing ? [...this.unjudged, this.ongoing] : this.unjudged);
  }

  private comeBack(answeredAt: Instant): void {
    const { ongoing, inactiveAt, paused } = this;
    const { now } = this.harness;
    this.ongoing = this.inactiveAt = null;
    this.paused = false;
    if (!ongoing) return;
    const stayedAway = paused && !isWithin(answeredAt, now, RESUME_MS);
    if (stayedAway) this.departures++;
    this.unjudged.push({ ...ongoing, left: ongoing.left || stayedAway, to: now });
    const bounced = ongoing.left && inactiveAt && isWithin(inactiveAt, now, BOUNCE_GAP_MS);
    this.doubt = bounced ? { absence: ongoing, untilAwake: now.awake + DOUBT_MS } : null;
  }

  private overstay(absences: readonly Absence[]): string | null {
    const { now, snapshot } = this.harness;
    for (const { from, to = now, left, method } of absences) {
      if (clockWentBack(from, to)) return 'the clock went back';
      // A change of method may land during the absence, and then either limit is fair.
      const limits = [method, snapshot.method].map((each) => this.limitFor(each, left));
      const ms = timeBetween(from, to);
      if (ms > Math.max(...limits, this.trip?.limitMs ?? -1))
        return `${ms} ms ${left ? 'away' : 'inactive'}`;
    }
    return null;
  }

  private limitFor(method: Method | null, left: boolean): number {
    const { awayLimitMs, gracePeriodMs } = this.harness.rules;
    if (!hasLockScreen(method)) return awayLimitMs;
    return left ? gracePeriodMs || -1 : Math.max(gracePeriodMs, INACTIVE_MS);
  }
}
