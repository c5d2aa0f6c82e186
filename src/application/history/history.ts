import { inject, injectable } from 'inversify';
import { credentialsOf } from '../../domain/credentials';
import type { EventStore, SecretStore } from '../../ports';
import type { Enrolment } from '../api/app-lock';
import type { AuditSegment, LogVerdict, RecordedEvent } from '../api/log';
import { PORTS } from '../boundary/tokens';
import { Pruner } from '../effects/pruner';
import { readAnchor } from '../storage/anchor';
import type { Anchored } from '../storage/survey';
import { Mailbox } from '../state/mailbox';
import { Exporter } from './export';
import { readExportRequest, readSegmentRequest } from './export-requests';
import { findLog, NO_LOG } from './find-log';
import { findEvents, readQuery } from './query';
import { startOf, verifyChain } from './verify';

/**
 * Reads the log for the host, straight from storage, so it works on any screen. Only finding the
 * log's end takes a place in the queue: a long export never holds up an unlock.
 */
@injectable()
export class History {
  constructor(
    @inject(PORTS.eventStore) private readonly eventStore: EventStore,
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(Exporter) private readonly exporter: Exporter,
    @inject(Mailbox) private readonly mailbox: Mailbox,
    @inject(Pruner) private readonly pruner: Pruner,
  ) {}

  async events(query: unknown): Promise<RecordedEvent[]> {
    const wanted = readQuery(query);
    return this.reading(
      // Without the keychain the events can still be listed, though nothing vouches for them.
      () => readAnchor(this.secrets).catch(() => 'missing' as const),
      (anchor) =>
        findEvents(
          this.eventStore,
          wanted,
          typeof anchor === 'string'
            ? { prunedThrough: 0, firstSeq: Infinity }
            : { prunedThrough: startOf(anchor).seq, firstSeq: anchor.firstSeq },
        ),
    );
  }

  verify(): Promise<LogVerdict> {
    return this.withLog((log) => verifyChain(this.eventStore, log));
  }

  async exportAll(request: unknown): Promise<string> {
    const whole = readExportRequest(request);
    return (await this.withLog((log) => this.exporter.segment(log, whole))).text;
  }

  async exportSegment(request: unknown): Promise<AuditSegment> {
    const wanted = readSegmentRequest(request);
    const { through, ...segment } = await this.withLog((log) => this.exporter.segment(log, wanted));
    return segment;
  }

  enrolment(): Promise<Enrolment> {
    return this.withLog(async ({ anchor: { logId, signingKey, ledger } }) => {
      const publicKey = (await import('../storage/signer')).publicKeyOf(signingKey);
      return { logId, publicKey, credentials: credentialsOf(ledger) };
    });
  }

  private withLog<Result>(read: (log: Anchored) => Promise<Result>): Promise<Result> {
    return this.reading(async () => {
      const log = await findLog(this.secrets, this.eventStore);
      if (log) return log;
      throw new Error(NO_LOG);
    }, read);
  }

  private reading<Place, Result>(
    locate: () => Promise<Place>,
    read: (place: Place) => Promise<Result>,
  ): Promise<Result> {
    return this.pruner.pausedFor(async () => read(await this.mailbox.post(locate)));
  }
}
