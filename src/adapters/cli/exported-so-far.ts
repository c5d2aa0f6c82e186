import { createHash, type Hash } from 'node:crypto';
import type { Timeline, TimelineEntry } from '../../audit';

/** How many of an install's entries were exported, and a digest that tells them from any others. */
interface Mark {
  readonly count: number;
  readonly digest: string;
}

/**
 * Resumes an export from files. A late upload or a fork can put records before those that were
 * exported, so entries are left out only while the log still opens with the very same ones.
 */
export class ExportedSoFar {
  readonly marks: Record<string, Mark>;

  constructor(earlier: Readonly<Record<string, Mark>> = {}) {
    this.marks = { ...earlier };
  }

  async writeRest(
    { verdict, entries }: Timeline,
    write: (entries: AsyncIterable<TimelineEntry>) => Promise<void>,
  ): Promise<void> {
    const name = verdict.logId ?? `file:${verdict.files.join()}`;
    const mark = this.marks[name];
    const known = mark && (await opensWith(entries, mark)) ? mark.count : 0;
    const digest = createHash('sha256');
    let count = 0;
    async function* rest() {
      for await (const entry of entries) {
        addTo(digest, entry);
        if (++count > known) yield entry;
      }
    }
    await write(rest());
    this.marks[name] = { count, digest: digest.digest('hex') };
  }
}

async function opensWith(entries: Timeline['entries'], mark: Mark): Promise<boolean> {
  const digest = createHash('sha256');
  let count = 0;
  for await (const entry of entries) {
    addTo(digest, entry);
    if (++count === mark.count) return digest.digest('hex') === mark.digest;
  }
  return false;
}

/** A record that is judged anew is news, and an edited one may still carry its old hash. */
function addTo(digest: Hash, entry: TimelineEntry): void {
  const { seq, at, hash, event, text, trust, problem, concerns } = entry;
  const judged = [trust, problem !== null, concerns.map(({ kind }) => kind)];
  digest.update(JSON.stringify([seq, at, hash, event ?? text, judged]));
}
