import { member, type Anchor, type IntentResult, type LogRecord } from '../../internal';
import type { Step, VaultCall } from '../scenario';
import { Check } from './check';

interface Write {
  readonly value: string | null;
  readonly call?: VaultCall;
  /** `in memory`: storage failed it, and this process must store it before the next read. */
  state: 'unanswered' | 'stored' | 'in memory' | 'unsure';
}

/** Holds each read against the writes of its session, in their order. */
export class VaultValuesCheck extends Check {
  readonly invariants = {
    // The value given to an update counts as a read.
    'vault-kept':
      'An acknowledged write is never lost while its session lasts, nor seen in another.',
    // No call may be left waiting in the open app, or on the sign-in.
    'vault-answers': 'A read that waits is answered at the unlock, or when its session ends.',
  };

  /** For each name, the last write that is known to be stored, then those that may follow it. */
  private readonly writes = new Map<string, Write[]>();
  /** The calls of this session that have yet to answer. */
  private readonly open = new Set<VaultCall>();
  /** This process has seen the session on record. */
  private sessionKnown = false;
  private keyMayBeGone = false;
  /** A cut to the log can undo a sign-out that the lock had not yet acted on. */
  private logChanged = false;

  launching(): void {
    this.open.clear();
    this.sessionKnown = false;
    for (const [, ...later] of this.writes.values())
      for (const write of later) write.state = 'unsure';
  }

  tampered(): void {
    this.logChanged = this.keyMayBeGone = true;
  }

  acting(step: Step): void {
    if (step.do === 'lose' || (step.do === 'set' && !step.on)) this.keyMayBeGone = true;
    if (step.do !== 'vault') return;
    this.open.add(step);
    if (step.use === 'set' || step.use === 'delete') this.writesOf(step).push(writeBy(step));
  }

  /** An update takes its place in the order when it reads: before any write that is still queued. */
  changing(step: VaultCall, old: string | null): void {
    this.read(step, old);
    if (!this.open.has(step)) return;
    const writes = this.writesOf(step);
    const queued = writes.filter(({ state }) => state === 'unanswered');
    if (queued.some(({ call }) => call?.use === 'update'))
      this.fail('vault-kept', `Two updates of "${step.name}" ran at once.`);
    writes.splice(writes.length - queued.length, 0, writeBy(step));
  }

  recorded({ type }: LogRecord): void {
    if (type === 'VaultCreated') this.logChanged = false;
    if (type === 'SignedOut') {
      this.writes.clear();
      this.open.clear();
      this.sessionKnown = false;
    }
    if ((type === 'VaultKeyLost' || type === 'DeviceKeyLost') && !this.keyMayBeGone) {
      this.fail('vault-kept', 'A key was reported missing, and none had been removed.');
    }
  }

  finished(step: Step, result: IntentResult): void {
    if (step.do !== 'vault') return;
    if (result.ok && step.use === 'get') this.read(step, member(result, 'value'));
    this.open.delete(step);
    if (!result.ok && result.reason === 'damaged') this.fail('vault-kept', result.message);

    const writes = this.writesOf(step);
    const index = writes.findIndex(({ call }) => call === step);
    const write = writes[index];
    if (!write) return;
    if (result.ok) this.keepFrom(writes, index);
    else if (result.reason !== 'unavailable') writes.splice(index, 1);
    else write.state = this.sessionKnown ? 'in memory' : 'unsure';
  }

  settled(anchor: Anchor | null): void {
    if (!anchor) return;
    const { process, snapshot } = this.harness;
    this.sessionKnown = anchor.ledger.session.status !== 'signed-out';
    const due = !this.sessionKnown || (snapshot.screen === 'app' && !snapshot.covered);
    if (due && process.waiting.size > 0 && process.updates.length === 0)
      this.fail('vault-answers', `A call still waits on the screen "${snapshot.screen}".`);
  }

  private read(call: VaultCall, value: unknown): void {
    if (this.logChanged) return;
    const found = `"${call.name}" is ${String(value).slice(0, 20)}`;
    if (!this.open.has(call)) {
      if (value !== null) this.fail('vault-kept', `${found} for a call of an earlier session.`);
      return;
    }
    const writes = this.writesOf(call);
    const oldest = writes.map(({ state }) => state).lastIndexOf('in memory');
    const index = writes.findIndex((write, at) => at >= oldest && write.value === value);
    if (index < 0) this.fail('vault-kept', `${found}.`);
    else this.keepFrom(writes, index);
  }

  private keepFrom(writes: Write[], index: number): void {
    writes.splice(0, index);
    if (writes[0]) writes[0].state = 'stored';
  }

  private writesOf({ name }: VaultCall): Write[] {
    const writes = this.writes.get(name) ?? [{ value: null, state: 'stored' }];
    this.writes.set(name, writes);
    return writes;
  }
}

function writeBy(call: VaultCall): Write {
  return { value: call.text ?? null, call, state: 'unanswered' };
}
