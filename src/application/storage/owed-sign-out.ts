import { inject, injectable } from 'inversify';
import * as z from 'zod/mini';
import { strictestOf } from '../../domain/overtaking';
import type { SignOutTerms } from '../../domain/rules/signing';
import { parseJson } from '../../format/canonical';
import { count, flag } from '../../format/event-schema';
import { isSealed, readRow } from '../../format/record';
import type { Clock, EventStore, SecretStore, StoredRecord } from '../../ports';
import { PORTS } from '../boundary/tokens';
import type { Anchor } from './anchor';
import { OWED_SIGN_OUT_ITEM } from './item-names';
import { dropIfAlone, findRequest, logRequest, sealRequests } from './logged-requests';
import { fold } from './scan';
import type { Anchored, Unanchored } from './survey';

interface Owed extends Required<SignOutTerms> {
  /** The head of the log when it was asked for, if that was known. */
  readonly afterSeq: number | null;
}

/** An item that cannot be understood was still a sign-out. */
const PLAIN: Owed = { keepMethod: false, clearData: false, afterSeq: null };

/**
 * Keeps a sign-out that could not be recorded, so that it outlives a kill. A record takes both the
 * log and the keychain; this takes either one.
 */
@injectable()
export class OwedSignOut {
  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.eventStore) private readonly eventStore: EventStore,
    @inject(PORTS.clock) private readonly clock: Clock,
  ) {}

  /** Rejects if neither store takes it. The one that has just failed is tried last. */
  keep(terms: SignOutTerms, afterSeq: number | null, keychainFailed: boolean): Promise<void> {
    const inKeychain = () => this.keepInKeychain(terms, afterSeq);
    const inLog = async () => logRequest(this.eventStore, terms, this.clock.now());
    return keychainFailed ? inLog().catch(inKeychain) : inKeychain().catch(inLog);
  }

  /** Moves a request from the log to the keychain. Says whether the log may have changed. */
  async collect(found: Anchored | Unanchored): Promise<boolean> {
    if (found.kind === 'anchored' && !found.finding) {
      if (!found.request) return false;
      await this.keepInKeychain(found.request, found.anchor.head.seq);
      await sealRequests(this.eventStore, found.request, found.anchor.sealKey);
      return true;
    }
    const request = await findRequest(this.eventStore);
    if (!request) return false;
    await this.keepInKeychain(request, null);
    await dropIfAlone(this.eventStore, request);
    return true;
  }

  /** What is owed, if anything. Call `clear` once it is recorded. */
  async find(anchor: Anchor): Promise<SignOutTerms | null> {
    const owed = await this.read();
    if (!owed) return null;
    if (!(await this.isOutdated(owed, anchor))) return termsOf(owed);
    await this.clear();
    return null;
  }

  /** For when storage will not open: what the log alone says is owed. */
  async findInLog(): Promise<SignOutTerms | null> {
    const request = await findRequest(this.eventStore).catch(() => undefined);
    return request ? termsOf(request) : null;
  }

  /** For starting over, which leaves both stores behind: what the keychain alone says. */
  async findInKeychain(): Promise<SignOutTerms | null> {
    const owed = await this.read().catch(() => null);
    return owed && termsOf(owed);
  }

  clear(): Promise<void> {
    return this.secrets.delete(OWED_SIGN_OUT_ITEM);
  }

  private async keepInKeychain(terms: SignOutTerms, afterSeq: number | null): Promise<void> {
    const owed = { v: 1, ...strictestOf((await this.read()) ?? terms, terms), afterSeq };
    await this.secrets.set(OWED_SIGN_OUT_ITEM, JSON.stringify(owed));
  }

  private async read(): Promise<Owed | null> {
    const text = await this.secrets.get(OWED_SIGN_OUT_ITEM);
    if (text === null) return null;
    const schema = z.object({ keepMethod: flag, clearData: flag, afterSeq: z.nullable(count) });
    return z.safeParse(schema, parseJson(text)).data ?? PLAIN;
  }

  /**
   * Its session has ended and another begun, under a release that was rolled back to, say. Each of those
   * records ends a batch, so only a sealed one counts.
   */
  private async isOutdated({ afterSeq }: Owed, { sealKey }: Anchor): Promise<boolean> {
    if (afterSeq === null) return false;
    const awaited = ['SignedOut', 'SignedIn'];
    const step = (met: number, row: StoredRecord) => {
      const record = readRow(row);
      return record && record.type === awaited[met] && isSealed(record, sealKey) ? met + 1 : met;
    };
    const isAll = (met: number) => met === awaited.length;
    return isAll(await fold(this.eventStore, afterSeq + 1, 0, step, isAll));
  }
}

const termsOf = ({ keepMethod, clearData }: SignOutTerms) => ({ keepMethod, clearData });
