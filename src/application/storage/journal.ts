import { inject, injectable } from 'inversify';
import type { LockEvent } from '../../domain/events';
import type { Ledger } from '../../domain/ledger';
import type { SignOutTerms } from '../../domain/rules/signing';
import type { Finding } from '../../domain/vocabulary';
import { sealBatch } from '../../format/record';
import type { Clock, EventStore, ProtectedStore, Random, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { PORTS } from '../boundary/tokens';
import {
  advance,
  createAnchor,
  salvageAnchor,
  writeAnchor,
  type Anchor,
  type Leftovers,
} from './anchor';
import { replaceAnchor, unlessBroken } from './broken-keychain';
import { deviceKeyItem, pinItem, provisionalAnchorItem, UPLOAD_ITEM } from './item-names';
import { leftoversInLog, leftoversOf } from './leftovers';
import { OwedSignOut } from './owed-sign-out';
import { survey, type Anchored, type Unanchored } from './survey';
import { VaultStore } from './vault-store';

interface Position {
  readonly anchor: Anchor;
  readonly lastSeq: number;
  /** The keychain has no anchor yet. */
  readonly unanchored?: boolean;
  readonly writtenAt?: number;
}

/** Writes the log, and keeps the keychain's anchor level with it. */
@injectable()
export class Journal {
  /** Null while storage is not open. */
  private position: Position | null = null;
  private lastAnchor: Anchor | null = null;

  constructor(
    @inject(PORTS.eventStore) private readonly eventStore: EventStore,
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.protectedStore) private readonly protectedStore: ProtectedStore,
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(PORTS.random) private readonly random: Random,
    @inject(VaultStore) private readonly vaultStore: VaultStore,
    @inject(OwedSignOut) private readonly owed: OwedSignOut,
  ) {}

  /** While storage is down, as it was last seen. */
  get anchor(): Anchor {
    return this.position?.anchor ?? this.lastAnchor ?? this.opened().anchor;
  }

  /** Null if storage has never been open. */
  get headSeq(): number | null {
    return (this.position?.anchor ?? this.lastAnchor)?.head.seq ?? null;
  }

  /** The time in the last batch that this process wrote. */
  get writtenAt(): number {
    return this.opened().writtenAt ?? 0;
  }

  /** `requireActive` throws unless "not found" could be trusted for the whole of the read. */
  async open(requireActive: () => void): Promise<Finding | null> {
    this.lastAnchor = this.position?.anchor ?? this.lastAnchor;
    this.position = null;
    let found = await this.catchUpAnchor();
    if (await this.owed.collect(found)) found = await this.catchUpAnchor();
    const finding = found.kind === 'anchored' ? found.finding : null;
    if (found.kind === 'unanchored' || finding) requireActive();

    const position = found.kind === 'anchored' ? found : await this.newKeys(found);
    const { leftovers, ...anchor } = position.anchor;
    if (leftovers) await this.erase(leftovers, anchor.origin === 'start-over');
    this.position = { ...position, anchor };
    return finding;
  }

  /** Nothing may act on `events` before this resolves: until then, cutting the log undoes them. */
  async commit(events: readonly LockEvent[], ledger: Ledger): Promise<void> {
    const { anchor, lastSeq, unanchored } = this.opened();
    // After damage the chain goes on from the trusted head, past every number already used.
    const after = { seq: Math.max(lastSeq, anchor.head.seq), hash: anchor.head.hash };
    const writtenAt = this.clock.now();
    const { rows, head, seal } = sealBatch(events, after, writtenAt, anchor.sealKey);
    const next = advance(anchor, events, head, ledger);

    // The keychain has no compare-and-set, so the log decides whose first keys become the anchor.
    // They are stored before the append, so that a crash after it is not taken for a restore.
    const provisional = unanchored ? provisionalAnchorItem(seal) : null;
    if (provisional) await writeAnchor(this.secrets, next, provisional);
    const won = (await this.eventStore.append(lastSeq, rows)) === 'appended';
    if (won) await writeAnchor(this.secrets, next);
    if (provisional) await this.discard(provisional);
    if (!won) throw new Fault('conflict');
    this.position = { anchor: next, lastSeq: head.seq, writtenAt };
  }

  /** A newer release's records can stay in the store; a log that cannot be read has to move. */
  canStartOver(fault: Fault): boolean {
    if (!fault.unusable) return fault.code === 'newer-format';
    return fault.code === 'keychain' || this.eventStore.setAside !== undefined;
  }

  /** The anchor goes first, so that no kill can leave an empty phone, which would look fresh. */
  async startOver(owed: SignOutTerms | null): Promise<void> {
    this.position = null;
    const old = await unlessBroken(this.secrets, () => salvageAnchor(this.secrets));
    const leftovers = old ? leftoversOf(old) : await leftoversInLog(this.eventStore);
    const anchor = { ...createAnchor(this.random, 'start-over', 0), leftovers };
    await replaceAnchor(this.secrets, anchor, () => this.erase(leftovers, true));
    // The new install signs the host out in any case, but knows nothing of clearing its data.
    if (owed?.clearData) await this.owed.keep(owed, null, false);
    await this.eventStore.setAside?.();
  }

  /** Surveys storage, and stores the anchor if sealed batches have moved it on. */
  private async catchUpAnchor(): Promise<Anchored | Unanchored> {
    const found = await survey(this.secrets, this.eventStore);
    if (found.kind === 'unanchored') return found;
    if (found.moved) await writeAnchor(this.secrets, found.anchor);
    if (found.provisionalItem) await this.discard(found.provisionalItem);
    return found;
  }

  private async newKeys({ origin, lastSeq, replaces }: Unanchored): Promise<Position> {
    const keys = createAnchor(this.random, origin, lastSeq);
    if (replaces === 'missing') return { anchor: keys, lastSeq, unanchored: true };
    const anchor = { ...keys, leftovers: leftoversOf(replaces === 'damaged' ? null : replaces) };
    await writeAnchor(this.secrets, anchor);
    return { anchor, lastSeq };
  }

  /** The keychain outlives a reinstall. */
  private async erase({ pinIds, keyIds, vault }: Leftovers, startingOver: boolean): Promise<void> {
    // Starting over is the last way out, and an item that is broken for good must not bar it.
    const erase = (call: () => Promise<void>) =>
      startingOver ? unlessBroken(this.secrets, call) : call();
    for (const id of pinIds) await erase(() => this.secrets.delete(pinItem(id)));
    for (const id of keyIds) await erase(() => this.protectedStore.delete(deviceKeyItem(id)));
    await erase(() => this.vaultStore.erase(vault === true));
    await erase(() => this.secrets.delete(UPLOAD_ITEM));
  }

  /** One that stays is harmless: it is never read while the keychain has an anchor. */
  private discard(provisionalItem: string): Promise<void> {
    return this.secrets.delete(provisionalItem).catch(() => undefined);
  }

  private opened() {
    if (!this.position) throw new Fault('internal');
    return this.position;
  }
}
