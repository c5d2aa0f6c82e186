import type { Part } from '../audit/check/joining';
import { CHECKPOINT_VERSION, ResumableCheck } from '../audit/check/resumable';
import {
  alarmsOfLog,
  alarmsOfRow,
  countAlarms,
  heardAt,
  ownRecordIn,
  type Alarm,
} from '../audit/fleet/alarms';
import type { Counts } from '../audit/fleet/install-row';
import type { Line } from '../audit/read/line';
import type { AuditVerdict } from '../audit/verdict/verdict';
import { nameOf, type Place, type Progress } from './stored-uploads';

/** What one upload adds to those before it. */
export interface CheckedUpload extends Pick<Place, 'afterSeq' | 'number'> {
  readonly isAsSigned: boolean;
  readonly alarms: readonly Alarm[];
  /** The date of each record that it adds. */
  readonly times: readonly number[];
  readonly checkpoint: string;
}

/** What all of an install's uploads come to. */
export interface Standing extends Counts {
  readonly verdict: AuditVerdict;
  readonly logAlarms: readonly Alarm[];
  readonly heardAt: number | null;
}

/** Runs the verifier over uploads in order, and counts what the fleet shows as it goes. */
export class InstallCheck {
  private readonly check: ResumableCheck;
  private counts: Counts;
  private readonly alarms: Alarm[] = [];
  private readonly times: number[] = [];

  constructor(publicKey: string, progress: Progress | undefined) {
    this.counts = progress?.counts ?? { records: 0, lastRecordAt: null, kinds: {} };
    this.check = new ResumableCheck(
      publicKey,
      (row, before) => {
        const record = ownRecordIn(row);
        if (!record) return;
        this.alarms.push(...alarmsOfRow(row, before));
        this.times.push(record.at);
      },
      progress?.check,
    );
  }

  async add(place: Place, lines: readonly Line[], onRow?: Part['onRow']): Promise<CheckedUpload> {
    const { isAsSigned } = await this.check.add(nameOf(place), lines, onRow);
    const [alarms, times] = [this.alarms.splice(0), this.times.splice(0)];
    const { records, lastRecordAt, kinds } = this.counts;
    this.counts = {
      records: records + times.length,
      lastRecordAt: times.at(-1) ?? lastRecordAt,
      kinds: countAlarms(alarms, kinds),
    };
    const progress: Progress = {
      v: CHECKPOINT_VERSION,
      check: this.check.save(),
      counts: this.counts,
    };
    const { afterSeq, number } = place;
    return { afterSeq, number, isAsSigned, alarms, times, checkpoint: JSON.stringify(progress) };
  }

  finish(): Standing {
    const verdict = this.check.verdict();
    const logAlarms = alarmsOfLog(verdict);
    const { counts } = this;
    const kinds = countAlarms(logAlarms, counts.kinds);
    return { ...counts, kinds, verdict, logAlarms, heardAt: heardAt(verdict, counts.lastRecordAt) };
  }
}
