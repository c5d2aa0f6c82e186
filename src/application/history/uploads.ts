import { inject, injectable } from 'inversify';
import type { ExportContext } from '../../format/export-lines';
import type { Link } from '../../format/record';
import type { EventStore, SecretStore } from '../../ports';
import { Fault, toFault } from '../api/fault';
import type { UploadFailure, UploadResult } from '../api/log';
import { Deadlines } from '../boundary/deadlines';
import { PORTS } from '../boundary/tokens';
import { Mailbox } from '../state/mailbox';
import { UploadCursor } from '../storage/upload-cursor';
import { cursorAt, readUploadRequest } from './export-requests';
import { Exporter } from './export';
import { findLog, NO_LOG } from './find-log';
import { startOf } from './verify';

/** An ordinary record is about 330 characters, so these bounds on size matter only after damage or a restore. */
const SEGMENT = { limit: 500, room: { characters: 500_000, inherited: 1_000 } };

type Send = (text: string) => unknown;
type Sent = Link & { readonly logId: string };

/**
 * Sends the log to the host's server, a segment at a time. `send` runs beside the queue, and the
 * cursor moves only after it, so whatever goes wrong costs at most a repeat.
 */
@injectable()
export class Uploads {
  private earlier: Promise<unknown> = Promise.resolve();

  constructor(
    @inject(PORTS.eventStore) private readonly eventStore: EventStore,
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(Exporter) private readonly exporter: Exporter,
    @inject(Deadlines) private readonly deadlines: Deadlines,
    @inject(Mailbox) private readonly mailbox: Mailbox,
    @inject(UploadCursor) private readonly cursor: UploadCursor,
  ) {}

  async upload(send: Send, options: unknown): Promise<UploadResult> {
    let context: ExportContext | undefined;
    try {
      context = readUploadRequest(send, options);
    } catch (error) {
      return failed('invalid-argument', (error as Error).message, 0);
    }
    this.cursor.wanted = true;
    const result = this.earlier.then(() => this.sendAll(send, context));
    // Waiting only spares the server repeats, so a `send` that hangs is not waited for long.
    this.earlier = this.deadlines.limit(result).catch(() => undefined);
    return result;
  }

  private async sendAll(send: Send, context?: ExportContext): Promise<UploadResult> {
    let records = 0;
    try {
      let place = await this.moveOn();
      if (!place) return failed('no-log', NO_LOG, records);
      // Records made meanwhile wait for the next call: `send` itself may be what makes them.
      const { logId, head } = place.log.anchor;
      while (place?.log.anchor.logId === logId && place.delivered.seq < head.seq) {
        const { log, delivered } = place;
        const wanted = { ...SEGMENT, cursor: cursorAt(logId, delivered), context };
        const segment = await this.exporter.segment(log, wanted);
        // Pausing the pruner would let a host that uploads all the time outgrow the hard limit.
        // So a segment is made again if its rows may have gone while they were read.
        place = await this.moveOn();
        if (place?.log.anchor.logId !== logId) break;
        if (startOf(place.log.anchor).seq > Math.max(delivered.seq, startOf(log.anchor).seq))
          continue;
        try {
          await send(segment.text);
        } catch (cause) {
          return { ...failed('send-failed', 'The upload was not delivered.', records), cause };
        }
        records += segment.records;
        place = await this.moveOn({ logId, ...segment.through });
      }
      // A phone that was locked meanwhile may say that its keychain is empty.
      if (!place) throw new Fault('keychain');
      return { ok: true, records };
    } catch (error) {
      const fault = toFault(error);
      return { ...failed('unavailable', fault.message, records), cause: fault };
    }
  }

  /** Saves what was `sent`, unless the install has changed since, and finds where to go on. */
  private moveOn(sent?: Sent) {
    return this.mailbox.post(async () => {
      const log = await findLog(this.secrets, this.eventStore);
      if (!log) return null;
      const own = sent?.logId === log.anchor.logId ? sent : undefined;
      return { log, delivered: await this.cursor.advance(log.anchor, own) };
    });
  }
}

function failed(reason: UploadFailure['reason'], message: string, records: number): UploadFailure {
  return { ok: false, reason, message, records };
}
