import type { Line } from '../read/line';
import type { AuditVerdict } from '../verdict/verdict';
import { readDemands } from './demands';
import { Findings, type FindingsState } from './findings';
import { conclude } from './inspect';
import { Joining, type JoiningState, type Part } from './joining';
import { Narrator, type NarratorState, type Observer } from './narrator';
import type { Piece } from './piece';

/** Raise it when what is saved, or what a rule makes of it, changes: the log is then read anew. */
export const CHECKPOINT_VERSION = 2;

/** All that the verifier holds between two exports, as JSON values. */
export interface Checkpoint {
  readonly findings: FindingsState;
  readonly narrator: NarratorState;
  readonly joining: JoiningState;
}

/**
 * The verifier, for a caller that gives it one log's signed exports in the order of `byStart`, and
 * may stop after any of them and go on later.
 */
export class ResumableCheck {
  private readonly findings: Findings;
  private readonly narrator: Narrator;
  private readonly joining: Joining;

  /** Takes `saved` over, and changes it. */
  constructor(publicKey: string, observe: Observer, saved?: Checkpoint) {
    this.findings = new Findings(readDemands({ publicKey }), saved?.findings);
    const source = { mayStartMidBatch: false };
    this.narrator = new Narrator(this.findings, observe, source, saved?.narrator);
    this.joining = new Joining(this.findings, this.narrator, saved?.joining);
  }

  async add(file: string, lines: readonly Line[], onRow?: Part['onRow']): Promise<Piece> {
    // Nothing is known of the next export, which may repeat any record of this one.
    const pauses = this.joining.add({ file, part: 0, lines: [lines], nextStart: 0, onRow });
    for (;;) {
      const pause = await pauses.next();
      if (pause.done) return pause.value;
    }
  }

  /** Not a copy: write it out before the next `add`. */
  save(): Checkpoint {
    const { findings, narrator, joining } = this;
    return { findings: findings.save(), narrator: narrator.save(), joining: joining.save() };
  }

  /** Ends the check. */
  verdict(): AuditVerdict {
    this.joining.judge();
    return conclude(this.findings, this.narrator, []);
  }
}
