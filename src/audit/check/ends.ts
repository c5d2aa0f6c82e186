import { plainTime } from '../words/quantities';
import type { Findings } from './findings';
import type { SignedPiece } from './piece';

interface End {
  readonly file: string;
  readonly exportedAt: number;
  readonly lastSeq: number;
  /** It claims to reach the end of the log, and nothing has yet said otherwise. */
  claimsAll: boolean;
}

export interface EndsState {
  /** The exports that one yet to come could contradict, or be contradicted by. */
  open: End[];
  readonly early: { readonly later: End; readonly longer: End }[];
}

/** A log only grows, so an export that is later and claims to be whole cannot end earlier. */
export class Ends {
  constructor(readonly state: EndsState = { open: [], early: [] }) {}

  add({ file, header, ending, lastSeq }: SignedPiece): void {
    const { open } = this.state;
    const end = { file, exportedAt: header.exportedAt, lastSeq, claimsAll: !ending.more };
    // Whatever comes from here on is as long as these, so the latest of them speaks for all.
    const isPassed = (other: End) => other.lastSeq <= header.after.seq;
    const latestPassed = open
      .filter((other) => isPassed(other) && other.claimsAll)
      .sort((one, other) => one.exportedAt - other.exportedAt)
      .slice(-1);
    const others = [...latestPassed, ...open.filter((other) => !isPassed(other))];
    for (const other of others) {
      this.compare(end, other);
      this.compare(other, end);
    }
    this.state.open = [...others, end];
  }

  judge(findings: Findings): void {
    const { early } = this.state;
    const dated = ({ file, exportedAt }: End) => `${file} (${plainTime(exportedAt)} UTC)`;
    for (const { later, longer } of early) {
      findings.warn(
        `The later export, ${dated(later)}, ends at record ${later.lastSeq}, though ${dated(longer)} reaches record ${longer.lastSeq}: records were withheld, or the clock moved.`,
      );
    }
    if (early.length === 0) return;
    findings.extras = { ...findings.extras, earlyEnds: early.map(({ later }) => later.lastSeq) };
  }

  private compare(later: End, longer: End): void {
    const contradicts = later.exportedAt > longer.exportedAt && later.lastSeq < longer.lastSeq;
    if (!later.claimsAll || !contradicts) return;
    later.claimsAll = false;
    this.state.early.push({ later, longer });
  }
}
