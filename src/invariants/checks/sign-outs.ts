import { OWED_SIGN_OUT_ITEM } from '../../internal';
import type { Anchor, IntentResult, LogRecord, SignOutOrder } from '../../internal';
import type { PortCall } from '../harness/observer';
import { hasLockScreen, strictest } from '../model/rules';
import type { Step, Terms } from '../scenario';
import { Check } from './check';
import { ReplayCheck } from './replay';

/** What a sign-out has yet to bring about. */
interface Request {
  readonly undone: Set<'end the session' | 'erase the method' | 'clear data'>;
  /** Null until the lock has answered it. */
  lasts: 'this process' | 'any kill' | null;
}

/** Follows each `signOut()` from the call until all that it asked for is done. */
export class SignOutsCheck extends Check {
  readonly invariants = {
    'sign-out-kept':
      'A sign-out is never weakened, and survives any kill once a store has taken a write.',
  };

  private readonly replay = this.harness.find(ReplayCheck);
  private readonly requests = new Map<object, Request>();
  private inKeychain: Terms | null = null;
  private inLog: Terms | null = null;
  private logChanged = false;
  private conflicts = false;

  /** The sign-out that storage holds, and that the next opening will find. */
  get stored(): Terms | null {
    const { inKeychain, inLog } = this;
    return inKeychain && inLog ? strictest(inKeychain, inLog) : (inKeychain ?? inLog);
  }

  acting(step: Step): void {
    if (step.do === 'call' && step.intent === 'signOut') this.follow(step, step.terms ?? {}, null);
    if (step.do !== 'launch' || step.after === 'kill' || step.after === 'reboot') return;
    // The terms go with the store that held them. `host-told` still demands the sign-out itself.
    this.requests.clear();
    this[step.after === 'reinstall' ? 'inLog' : 'inKeychain'] = null;
  }

  launching(): void {
    for (const [key, { lasts }] of this.requests)
      if (lasts !== 'any kill') this.requests.delete(key);
  }

  tampered(): void {
    this.requests.clear();
    this.logChanged = true;
    this.inLog = null;
  }

  finished(step: Step, result: IntentResult): void {
    const request = this.requests.get(step);
    if (!request) return;
    const reason = result.ok ? null : result.reason;
    if (reason === 'not-started') return void this.requests.delete(step);
    // One that only repeats another is no safer than that one.
    const repeats = reason === 'sign-out-pending' && !this.harness.up;
    request.lasts = result.ok || (!repeats && this.aStoreWorked()) ? 'any kill' : 'this process';
  }

  answered({ name, args: [first, text] }: PortCall, answer: unknown): void {
    this.conflicts ||= answer === 'conflict';
    if (name === 'hostSession.signOut' && (first as SignOutOrder).clearData) {
      for (const { undone } of this.requests.values()) undone.delete('clear data');
    }
    if (first !== OWED_SIGN_OUT_ITEM || name === 'secrets.get') return;
    this.inKeychain = name === 'secrets.set' ? (JSON.parse(String(text)) as Terms) : null;
  }

  recorded(record: LogRecord): void {
    this.inLog = record.type === 'SignOutRequested' ? record : null;
    if (this.inLog) this.follow(record, this.inLog, 'any kill');
    this.noteProgress();
  }

  settled(anchor: Anchor | null): void {
    this.conflicts = false;
    // A kill may have come before the call could answer.
    if (!anchor && this.inKeychain) this.follow(this.inKeychain, this.inKeychain, 'any kill');
    if (!anchor) return;
    for (const { undone } of this.requests.values()) {
      if (undone.size > 0) this.fail('sign-out-kept', `It did not ${[...undone].join(', or ')}.`);
    }
    this.requests.clear();
  }

  private follow(key: object, { keepMethod, clearData }: Terms, lasts: Request['lasts']): void {
    if (this.requests.has(key)) return;
    const undone: Request['undone'] = new Set(['end the session']);
    if (!keepMethod) undone.add('erase the method');
    if (clearData) undone.add('clear data');
    this.requests.set(key, { undone, lasts });
    this.noteProgress();
  }

  private noteProgress(): void {
    const { session, method } = this.replay.latest;
    if (session.status !== 'signed-out') return;
    for (const { undone } of this.requests.values()) {
      undone.delete('end the session');
      if (!hasLockScreen(method.current)) undone.delete('erase the method');
    }
  }

  /** Nothing may be written over a newer release's data, and a record needs the time. */
  private aStoreWorked(): boolean {
    const { effects, snapshot } = this.harness;
    const works = (port: RegExp) => !effects.failures.some((call) => port.test(call));
    const logWorks = works(/^(eventStore|clock)/) && !this.logChanged && !this.conflicts;
    return snapshot.unavailable?.cause !== 'newer-format' && (works(/^secrets/) || logWorks);
  }
}
