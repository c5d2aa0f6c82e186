import { CLOCK_SLACK_MS } from '../replay/session-rules';
import type { SetBack } from '../verdict/verdict';

/** Past this the last stretch never ends, so that memory is bounded and still nothing is hidden. */
const MOST_STRETCHES = 100;

export interface ClockState {
  highest: number | null;
  readonly setBack: { -readonly [Field in keyof SetBack]: SetBack[Field] }[];
}

/** Finds the records that are dated before one that they follow. */
export class ClockWatch {
  constructor(readonly state: ClockState = { highest: null, setBack: [] }) {}

  pass(seq: number, at: number): void {
    const { state } = this;
    const last = state.setBack.at(-1);
    const highest = (state.highest = Math.max(state.highest ?? at, at));
    const isBehind = at < highest - CLOCK_SLACK_MS;
    if (last?.caughtUpAt !== null) {
      if (isBehind)
        state.setBack.push({ firstSeq: seq, lastSeq: seq, previousAt: highest, caughtUpAt: null });
    } else if (isBehind || state.setBack.length >= MOST_STRETCHES) last.lastSeq = seq;
    else last.caughtUpAt = highest;
  }
}
