import { inject, injectable } from 'inversify';
import * as z from 'zod/mini';
import { parseJson } from '../../format/canonical';
import { count, hash } from '../../format/event-schema';
import { GENESIS, type Link } from '../../format/record';
import type { SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { PORTS } from '../boundary/tokens';
import type { Anchor } from './anchor';
import { unlessBroken } from './broken-keychain';
import { ANCHOR_ITEM, UPLOAD_ITEM } from './item-names';

/** The last record that an upload delivered. */
interface Delivered extends Link {
  readonly logId: string;
  /** The item was there but of no use, so nothing is known to have been delivered. */
  readonly lost?: true;
}

const NOTHING: Link = { seq: 0, hash: GENESIS };

/**
 * How far this install's log has been uploaded. That the item exists says that the host uploads.
 * Call it only from the queue, so that an earlier install's cursor cannot replace a later one's.
 */
@injectable()
export class UploadCursor {
  /** The host has asked for an upload in this process, whether or not that could be stored. */
  wanted = false;
  private known: Delivered | null = null;

  constructor(@inject(PORTS.secrets) private readonly secrets: SecretStore) {}

  /** Null if this install has never been asked to upload. */
  async read(anchor: Anchor): Promise<Delivered | null> {
    if (this.known?.logId !== anchor.logId) this.known = await this.load(anchor);
    return this.known;
  }

  /** Never moves back. With no `link`, it only makes sure that the item exists. */
  async advance(anchor: Anchor, { seq, hash }: Link = NOTHING): Promise<Link> {
    const saved = await this.read(anchor);
    // An item whose key is broken takes no write until it has been deleted.
    if (saved?.lost) await this.secrets.delete(UPLOAD_ITEM);
    else if (saved && saved.seq >= seq) return saved;
    const next = { logId: anchor.logId, seq, hash };
    await this.secrets.set(UPLOAD_ITEM, JSON.stringify({ v: 1, ...next }));
    return (this.known = next);
  }

  private async load({ logId, head }: Anchor): Promise<Delivered | null> {
    const { secrets } = this;
    const item = await unlessBroken(secrets, async () => ({
      text: await secrets.get(UPLOAD_ITEM),
    }));
    if (item?.text === null) {
      // A locked phone may call every item missing, and pruning would then not wait.
      if ((await secrets.get(ANCHOR_ITEM)) === null) throw new Fault('keychain');
      return null;
    }
    const schema = z.object({ v: z.literal(1), logId: z.string(), seq: count, hash });
    const stored = z.safeParse(schema, parseJson(item?.text ?? '')).data;
    if (stored && stored.logId !== logId) return null;
    return stored && stored.seq <= head.seq ? stored : { logId, ...NOTHING, lost: true };
  }
}
