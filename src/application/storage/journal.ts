import type { LockEvent } from '../../domain/events';
import type { Ledger } from '../../domain/ledger';
import type { Finding } from '../../domain/vocabulary';
import type { Clock, EventStore, Random, SecretStore } from '../../ports';
import { needs } from '../boundary/needs';
import { Fault } from '../api/fault';
import { PORTS } from '../boundary/tokens';
import { createAnchor, writeAnchor, type Anchor } from './anchor';
import { pinKey } from './item-names';
import { sealBatch } from '../../format/record';
import { survey, type Unanchored } from './survey';

/** Writes the log, and keeps the keychain's anchor level with it. */
@needs(PORTS.eventStore, PORTS.secrets, PORTS.clock, PORTS.random)
export class Journal {
  private position: { anchor: Anchor; lastSeq: number } | null = null;

  constructor(
    private readonly eventStore: EventStore,
    private readonly secrets: SecretStore,
    private readonly clock: Clock,
    private readonly random: Random,
  ) {}

  get anchor(): Anchor {
    return this.opened().anchor;
  }

  /** `requireActive` throws unless "not found" could be trusted for the whole of the read. */
  async open(requireActive: () => void): Promise<Finding | null> {
    this.position = null;
    const found = await survey(this.secrets, this.eventStore);
    if (found.kind === 'unanchored') {
      requireActive();
      this.position = { anchor: await this.replaceAnchor(found), lastSeq: found.lastSeq };
      return null;
    }
    if (found.finding) requireActive();
    if (found.moved) await writeAnchor(this.secrets, found.anchor);
    this.position = found;
    return found.finding;
  }

  /** Nothing may act on `events` before this resolves: until then, cutting the log undoes them. */
  async commit(events: readonly LockEvent[], ledger: Ledger): Promise<void> {
    const { anchor, lastSeq } = this.opened();
    // After damage the chain goes on from the trusted head, past every number already used.
    const after = { seq: Math.max(lastSeq, anchor.head.seq), hash: anchor.head.hash };
    const { rows, head } = sealBatch(events, after, this.clock.now(), anchor.sealKey);
    if ((await this.eventStore.append(lastSeq, rows)) === 'conflict') {
      throw new Fault('conflict');
    }
    const next = { ...anchor, head, ledger };
    await writeAnchor(this.secrets, next);
    this.position = { anchor: next, lastSeq: head.seq };
  }

  private async replaceAnchor({ origin, lastSeq, leftover }: Unanchored): Promise<Anchor> {
    if (leftover) {
      const { pin, stalePinIds } = leftover.ledger.method;
      for (const id of pin ? [pin.id, ...stalePinIds] : stalePinIds) {
        await this.secrets.delete(pinKey(id));
      }
    }
    const anchor = createAnchor(this.random, origin, lastSeq);
    await writeAnchor(this.secrets, anchor);
    return anchor;
  }

  private opened() {
    if (!this.position) throw new Fault('internal');
    return this.position;
  }
}
