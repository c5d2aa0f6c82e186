import { inject, injectable } from 'inversify';
import type { LockEvent } from '../../domain/events';
import type { Ledger } from '../../domain/ledger';
import type { Finding } from '../../domain/vocabulary';
import type { GuardedPorts } from '../boundary/guard-ports';
import { Fault } from '../api/fault';
import { PORTS } from '../boundary/tokens';
import { createAnchor, writeAnchor, type Anchor } from './anchor';
import { pinKey } from './item-names';
import { sealBatch } from '../../format/record';
import { survey, type Unanchored } from './survey';

/** Writes the log, and keeps the keychain's anchor level with it. */
@injectable()
export class Journal {
  private position: { anchor: Anchor; lastSeq: number } | null = null;

  constructor(@inject(PORTS) private readonly ports: GuardedPorts) {}

  get anchor(): Anchor {
    return this.opened().anchor;
  }

  /** `believeNotFound` throws unless "not found" could be trusted for the whole of the read. */
  async open(believeNotFound: () => void): Promise<Finding | null> {
    this.position = null;
    const found = await survey(this.ports);
    if (found.kind === 'unanchored') {
      believeNotFound();
      this.position = { anchor: await this.startOver(found), lastSeq: found.lastSeq };
      return null;
    }
    if (found.finding) believeNotFound();
    if (found.moved) await writeAnchor(this.ports.secrets, found.anchor);
    this.position = found;
    return found.finding;
  }

  /** Nothing may act on `events` before this resolves: until then, cutting the log undoes them. */
  async commit(events: readonly LockEvent[], ledger: Ledger): Promise<void> {
    const { anchor, lastSeq } = this.opened();
    // After damage the chain goes on from the trusted head, past every number already used.
    const after = { seq: Math.max(lastSeq, anchor.head.seq), hash: anchor.head.hash };
    const { rows, head } = sealBatch(events, after, this.ports.clock.now(), anchor.sealKey);
    if ((await this.ports.eventStore.append(lastSeq, rows)) === 'conflict') {
      throw new Fault('conflict');
    }
    const next = { ...anchor, head, ledger };
    await writeAnchor(this.ports.secrets, next);
    this.position = { anchor: next, lastSeq: head.seq };
  }

  private async startOver({ origin, lastSeq, leftover }: Unanchored): Promise<Anchor> {
    if (leftover) {
      const { pin, stalePinIds } = leftover.ledger.method;
      for (const id of pin ? [pin.id, ...stalePinIds] : stalePinIds) {
        await this.ports.secrets.delete(pinKey(id));
      }
    }
    const anchor = createAnchor(this.ports.random, origin, lastSeq);
    await writeAnchor(this.ports.secrets, anchor);
    return anchor;
  }

  private opened() {
    if (!this.position) throw new Fault('internal');
    return this.position;
  }
}
