import { CLOCK_SLACK_MS } from '../replay/session-rules';
import { plainTime } from '../words/quantities';
import type { Findings } from './findings';
import type { SignedPiece } from './piece';

interface End {
  readonly file: string;
  readonly exportedAt: number;
  readonly afterSeq: number;
  readonly lastSeq: number;
  /** It claims to reach the end of the log, and nothing has yet said otherwise. */
  claimsAll: boolean;
}

export interface EndsState {
  /** The exports that one yet to come could contradict, or be contradicted by. */
  open: End[];
  readonly early: { readonly later: End; readonly longer: End; readonly continued: boolean }[];
}

const MOST_OPEN = 1_000;

/** Each new export is compared with all of these. So keep the last few, and the two that say most. */
function worthKeeping(ends: End[]): End[] {
  if (ends.length <= MOST_OPEN) return ends;
  const most = (among: End[], measure: 'lastSeq' | 'exportedAt') =>
    among.reduce((best, next) => (next[measure] > best[measure] ? next : best));
  const whole = ends.filter(({ claimsAll }) => claimsAll);
  const telling = [most(ends, 'lastSeq'), whole.length > 0 && most(whole, 'exportedAt')];
  return ends.filter((end, index) => index >= ends.length - MOST_OPEN || telling.includes(end));
}

/** A log only grows, so an export that is later and claims to be whole cannot end earlier. */
export class Ends {
  constructor(readonly state: EndsState = { open: [], early: [] }) {}

  add({ file, header, ending, lastSeq }: SignedPiece): void {
    const { open } = this.state;
    const { exportedAt, after } = header;
    const end = { file, exportedAt, afterSeq: after.seq, lastSeq, claimsAll: !ending.more };
    // Whatever comes from here on is as long as these, so the latest of them speaks for all.
    const isPassed = (other: End) => other.lastSeq <= after.seq;
    const latestPassed = open
      .filter((other) => isPassed(other) && other.claimsAll)
      .sort((one, other) => one.exportedAt - other.exportedAt)
      .slice(-1);
    const others = [...latestPassed, ...open.filter((other) => !isPassed(other))];
    for (const other of others) {
      this.compare(end, other);
      this.compare(other, end);
    }
    this.state.open = worthKeeping([...others, end]);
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
    const earlyEnds = early.map(({ later: { lastSeq, exportedAt }, longer, continued }) => ({
      lastSeq,
      exportedAt,
      longerExportedAt: longer.exportedAt,
      continued,
    }));
    findings.extras = { ...findings.extras, earlyEnds };
  }

  private compare(later: End, longer: End): void {
    // Uploads can come within a correction of the clock. Exports of a whole log are asked for.
    const slackMs = longer.afterSeq > 0 ? CLOCK_SLACK_MS : 0;
    const isLater = later.exportedAt > longer.exportedAt + slackMs;
    if (!later.claimsAll || !isLater || later.lastSeq >= longer.lastSeq) return;
    later.claimsAll = false;
    // A segment starts where an export ended. If no earlier one ends there, it was `later`.
    const continued =
      longer.afterSeq === later.lastSeq &&
      !this.state.open.some(
        ({ lastSeq, exportedAt }) =>
          lastSeq === later.lastSeq && exportedAt <= longer.exportedAt + slackMs,
      );
    this.state.early.push({ later, longer, continued });
  }
}
