import type { GuardedPorts } from '../boundary/guard-ports';
import type { Pruner } from '../effects/pruner';
import { readAnchor } from '../storage/anchor';
import { survey, type Anchored } from '../storage/survey';
import type { Mailbox } from '../loop/mailbox';
import { exportSegment, loadSigner, readSegmentRequest, type AuditSegment } from './export';
import { findEvents, readQuery, type RecordedEvent } from './query';
import { startOf, verifyChain, type LogVerdict } from './verify';

/**
 * Reads the log for the host, straight from storage, so it works on any screen. Only finding the
 * log's end takes a place in the queue: a long export never holds up an unlock.
 */
export class AuditTrail {
  constructor(
    private readonly ports: GuardedPorts,
    private readonly mailbox: Mailbox,
    private readonly pruner: Pruner,
  ) {}

  async events(query: unknown): Promise<RecordedEvent[]> {
    const wanted = readQuery(query);
    return this.reading(
      // Without the keychain the events can still be listed, though nothing vouches for them.
      () => readAnchor(this.ports.secrets).catch(() => 'missing' as const),
      (anchor) =>
        findEvents(
          this.ports.eventStore,
          wanted,
          typeof anchor === 'string'
            ? { prunedThrough: 0, firstSeq: Infinity }
            : { prunedThrough: startOf(anchor).seq, firstSeq: anchor.firstSeq },
        ),
    );
  }

  verify(): Promise<LogVerdict> {
    return this.withLog((log) => verifyChain(this.ports.eventStore, log));
  }

  async exportAll(): Promise<string> {
    const whole = { cursor: null, limit: Infinity };
    return (await this.withLog((log) => exportSegment(this.ports, log, whole))).text;
  }

  async exportSegment(request: unknown): Promise<AuditSegment> {
    const wanted = readSegmentRequest(request);
    return this.withLog((log) => exportSegment(this.ports, log, wanted));
  }

  publicKey(): Promise<string> {
    return this.withLog(async ({ anchor }) => (await loadSigner()).publicKeyOf(anchor.signingKey));
  }

  private withLog<Result>(read: (log: Anchored) => Promise<Result>): Promise<Result> {
    return this.reading(async () => {
      const found = await survey(this.ports);
      if (found.kind === 'anchored' && found.anchor.ledger.installed) return found;
      throw new Error('This install has no log yet. Call start() while the app is active.');
    }, read);
  }

  private async reading<Place, Result>(
    locate: () => Promise<Place>,
    read: (place: Place) => Promise<Result>,
  ): Promise<Result> {
    this.pruner.readers++;
    try {
      return await read(await this.mailbox.post(locate));
    } finally {
      this.pruner.readers--;
    }
  }
}
