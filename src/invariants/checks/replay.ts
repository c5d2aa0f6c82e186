import { ANCHOR_ITEM, EMPTY_LEDGER, eventOf, evolve, GENESIS, member } from '../../internal';
import type { Anchor, Ledger, LogRecord, StoredRecord } from '../../internal';
import type { PortCall } from '../harness/observer';
import { Check } from './check';

/** Checkpoints mostly differ only in these, and the schema need see each shape only once. */
const HASHES_AND_COUNTS = /[0-9a-f]{64}|\d+/g;
const readableShapes = new Set<string>();
const MOST_REMEMBERED = 10_000;

/** Folds the log record by record, and holds the result against the checkpoint and the screen. */
export class ReplayCheck extends Check {
  readonly invariants = {
    replay: 'Replaying the stored log gives the live state.',
  };

  private readonly ledgers = new Map<string, Ledger>([[GENESIS, EMPTY_LEDGER]]);
  private unread: StoredRecord[] = [];
  private readonly checkpoints: string[] = [];
  private lastHash: string | null = null;
  private logChanged = false;
  private prunedThrough = 0;
  private checkedHash: string | null = null;

  tampered(): void {
    this.logChanged = true;
  }

  /** A reinstall in the middle of a race takes the log before it can be read back. */
  launching(): void {
    if (this.harness.gate) this.unread = [];
  }

  calling({ name, args: [item, text] }: PortCall): void {
    if (name === 'secrets.set' && item === ANCHOR_ITEM) this.checkpoints.push(String(text));
  }

  answered({ name }: PortCall): void {
    if (name === 'eventStore.setAside') this.unread = [];
  }

  recorded(record: LogRecord, body: string): void {
    const before = this.ledgers.get(record.prev);
    if (before) this.ledgers.set(record.hash, evolve(before, eventOf(record)));
    // Without the keychain, a request cannot tell whether the row before it is genuine.
    else if (!(record.type === 'SignOutRequested' && this.logChanged))
      this.fail('replay', `Record ${record.seq} follows no record of the lock's.`);
    if (record.type === 'LogPruned') this.prunedThrough = record.throughSeq;
    if (record.type === 'Installed') [this.prunedThrough, this.unread] = [0, []];
    this.unread.push({ seq: record.seq, body });
    this.lastHash = record.hash;
  }

  /** The fold of the last record to be stored. */
  get latest(): Ledger {
    return this.ledgers.get(this.lastHash ?? GENESIS) ?? EMPTY_LEDGER;
  }

  /** Whether folding `record` left the state as it was. */
  changedNothing({ prev, hash }: LogRecord): boolean {
    return same(this.ledgers.get(prev), this.ledgers.get(hash));
  }

  badCheckpoint(problem: string): void {
    this.fail('replay', `The keychain's checkpoint is ${problem}.`);
  }

  async settled(anchor: Anchor | null): Promise<void> {
    await this.readBack();
    await this.parseCheckpoints();
    if (!anchor) return;
    const ledger = this.ledgers.get(anchor.head.hash);
    if (!ledger || anchor.head.hash !== this.lastHash) {
      this.fail('replay', `The checkpoint is at ${anchor.head.seq}, behind the log.`);
      return;
    }
    if (this.checkedHash !== this.lastHash && !same(ledger, anchor.ledger)) {
      this.fail('replay', `The checkpoint is not the fold of records to ${anchor.head.seq}.`);
    }
    this.checkedHash = this.lastHash;

    const { method, pinPad, screen } = this.harness.snapshot;
    const attemptsLeft = ledger.policy.maxAttempts - ledger.attempts.spent;
    const live = [method, pinPad?.attemptsLeft ?? attemptsLeft, screen === 'sign-in'];
    const replayed = [ledger.method.current, attemptsLeft, ledger.session.status === 'signed-out'];
    if (!same(live, replayed)) {
      const both = `${JSON.stringify(live)} live and ${JSON.stringify(replayed)} replayed`;
      this.fail('replay', `Method, attempts left and being signed out are ${both}.`);
    }
  }

  /** Even those that the step overwrote, since a kill could leave any of them. */
  private async parseCheckpoints(): Promise<void> {
    for (const text of this.checkpoints.splice(0)) {
      const shape = text.replace(HASHES_AND_COUNTS, '0');
      const readable = readableShapes.has(shape) || (await this.harness.parseAnchor(text));
      if (readable && readableShapes.size < MOST_REMEMBERED) readableShapes.add(shape);
    }
  }

  private async readBack(): Promise<void> {
    const written = this.unread.splice(0).filter(({ seq }) => seq > this.prunedThrough);
    if (!written[0]) return;
    const stored = await this.harness.storage.rowsFrom(written[0].seq);
    const lost = written.find(({ body }) => !stored.some((row) => row.body === body));
    if (lost) this.fail('replay', `The store acknowledged record ${lost.seq} and lost it.`);
  }
}

/** Equal as JSON, whatever the order of their keys. */
function same(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return one === other;
  const fits = (key: string) => same(member(one, key), member(other, key));
  return Object.keys(one).every(fits) && Object.keys(other).every((key) => key in one || fits(key));
}
