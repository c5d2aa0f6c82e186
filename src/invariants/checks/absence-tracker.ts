import type { Anchor, AppState, Method } from '../../internal';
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
  TRIP_MS,
  type Instant,
} from '../model/rules';
import { TAPS, type Step } from '../scenario';

interface Absence {
  readonly from: Instant;
  readonly to?: Instant;
  /** It reached the background. */
  readonly left: boolean;
  readonly method: Method | null;
  /** The longest limit of the host's tasks as it began. The model follows how trips share one. */
  readonly tripMs: number;
}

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
  private taskLimitMs = -1;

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
    this.ongoing = this.doubt = this.inactiveAt = null;
    this.taskLimitMs = -1;
    this.paused = this.blind = false;
  }

  acting(step: Step): void {
    const intent = step.do === 'call' ? step.intent : step.do;
    if (['touch', 'choose', 'submit', 'stop', ...TAPS].includes(intent)) this.doubt = null;
    if (step.do === 'whileAway')
      this.taskLimitMs = Math.max(this.taskLimitMs, step.limitMs ?? TRIP_MS);
    if (intent === 'stop') this.blind = true;
  }

  moved(state: AppState): void {
    const { now, snapshot, process, faults } = this.harness;
    const { answeredAt } = process.prompts;
    if (state === 'active') return this.comeBack(answeredAt ?? now);
    const continued = this.ongoing ?? (this.doubted ? this.doubt?.absence : null);
    if (!continued) this.blind = !this.harness.up || faults.anyPortFails;
    this.paused ||= snapshot.device.model === 'android' && answeredAt === null;
    const begun = continued ?? { from: now, left: false, method: snapshot.method, tripMs: -1 };
    const left = begun.left || (state === 'background' && !this.paused);
    if (left && !this.ongoing?.left) this.departures++;
    const tripMs = begun.left ? begun.tripMs : Math.max(begun.tripMs, this.taskLimitMs);
    this.ongoing = { ...begun, left, tripMs };
    this.doubt = null;
    this.inactiveAt = state === 'inactive' ? now : null;
  }

  failed(call: string): void {
    if (/^(clock|lifecycle)\./.test(call)) this.blind = true;
  }

  settled(anchor: Anchor | null): void {
    const status = anchor?.ledger.session.status;
    const closed = status === 'locked' || status === 'signed-out';
    if (closed || this.harness.process.tasks.length === 0) this.taskLimitMs = -1;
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
    for (const { from, to = now, left, method, tripMs } of absences) {
      if (clockWentBack(from, to)) return 'the clock went back';
      // A change of method may land during the absence, and then either limit is fair.
      const limits = [method, snapshot.method].map((each) => this.limitFor(each, left));
      const ms = timeBetween(from, to);
      if (ms > Math.max(...limits, tripMs)) return `${ms} ms ${left ? 'away' : 'inactive'}`;
    }
    return null;
  }

  private limitFor(method: Method | null, left: boolean): number {
    const { awayLimitMs, gracePeriodMs } = this.harness.rules;
    if (!hasLockScreen(method)) return awayLimitMs;
    return left ? gracePeriodMs || -1 : Math.max(gracePeriodMs, INACTIVE_MS);
  }
}
