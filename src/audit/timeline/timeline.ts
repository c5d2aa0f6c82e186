import { examine, inspect } from '../check/inspect';
import type { Observer } from '../check/narrator';
import type { LogInput } from '../read/source';
import type { AuditVerdict, VerifyOptions } from '../verdict/verdict';
import { entryFor, type TimelineEntry } from './entry';
import { problemPlacer } from './problem-placer';

export interface Timeline {
  readonly verdict: AuditVerdict;
  /** Reads the log again, as a stream. Throws at its end if the log has changed meanwhile. */
  readonly entries: AsyncIterable<TimelineEntry>;
}

/** Verifies first, so that no entry is handed out before it is known how far to trust it. */
export async function readTimeline(
  input: LogInput,
  options: VerifyOptions = {},
): Promise<Timeline> {
  const { verdict, layout } = await examine(input, options);
  const read: Reading = (observe) => inspect(input, options, layout, observe);
  return { verdict, entries: { [Symbol.asyncIterator]: () => entriesOf(read, verdict) } };
}

type Reading = (observe: Observer) => AsyncIterator<void, AuditVerdict>;

/** Each branch of a fork takes a reading of its own, so that it comes whole. The rest share one. */
const MOST_READINGS = 8;

async function* entriesOf(read: Reading, verdict: AuditVerdict): AsyncGenerator<TimelineEntry> {
  const readings = Math.min(verdict.branches?.length ?? 1, MOST_READINGS);
  for (let reading = 0; reading < readings; reading++) {
    const entries: TimelineEntry[] = [];
    const problemAt = problemPlacer(verdict);
    const pauses = read((row, before) => {
      if (Math.min(row.history, readings - 1) !== reading) return;
      entries.push(entryFor(row, before, verdict, problemAt(row)));
    });
    let pause;
    try {
      do {
        pause = await pauses.next();
        yield* entries.splice(0);
      } while (!pause.done);
    } finally {
      await pauses.return?.();
    }
    if (JSON.stringify(pause.value) !== JSON.stringify(verdict)) {
      throw new Error(`${verdict.files.join(', ')} changed while being read. Work from a copy.`);
    }
  }
}
