import type { Line } from '../read/line';
import { ExportReader } from '../read/open-export';
import { nameSources, type ExportSource, type LogInput } from '../read/source';
import { UnreadableLogError, type AuditVerdict, type VerifyOptions } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import { checkDatabase } from './database';
import { readDemands } from './demands';
import { Findings } from './findings';
import { Joining } from './joining';
import { Narrator, type Observer } from './narrator';
import { outlineLog } from './outline';
import { PartReader } from './part-reader';

/** A file is taken for a single export, and read once, until it proves to hold several. */
type Layout = 'single' | 'several';

class SeveralExports extends Error {}

/** Checks chain, signature and rules, in memory that ignores the log's length. */
export async function verifyAudit(
  input: LogInput,
  options: VerifyOptions = {},
): Promise<AuditVerdict> {
  return (await examine(input, options)).verdict;
}

/** As `verifyAudit`. `startObserving` is called for each reading from the start; the last one counts. */
export async function examine(
  input: LogInput,
  options: VerifyOptions,
  startObserving?: () => Observer,
): Promise<{ verdict: AuditVerdict; layout: Layout }> {
  const read = async (layout: Layout) => {
    const pauses = inspect(input, options, layout, startObserving?.());
    for (;;) {
      const pause = await pauses.next();
      if (pause.done) return { verdict: pause.value, layout };
    }
  };
  return read('single').catch((error: unknown) => {
    if (error instanceof SeveralExports) return read('several');
    throw error;
  });
}

/** One reading of a log. It pauses after each few records, for `observe` to pass them on. */
export async function* inspect(
  input: LogInput,
  options: VerifyOptions,
  layout: Layout,
  observe?: Observer,
): AsyncGenerator<void, AuditVerdict> {
  const sources = nameSources(input);
  const exports = sources.filter((source) => 'open' in source);
  const database = sources.find((source) => 'store' in source);
  const findings = new Findings(readDemands(options));
  const narrator = new Narrator(findings, observe, { mayStartMidBatch: database !== undefined });

  if (database && sources.length > 1) {
    const message = `${database.name} is a database, and cannot be joined with other files.`;
    throw new UnreadableLogError('different-logs', message);
  }
  if (database) yield* checkDatabase(database, findings, narrator);
  else yield* checkExports(exports, layout, findings, narrator);
  const files = sources.map(({ name }) => name);
  return conclude(findings, narrator, files);
}

export function conclude(findings: Findings, narrator: Narrator, files: string[]): AuditVerdict {
  if (findings.prunedThrough > 0) {
    findings.note(
      `The log was pruned: the device deleted ${recordRange(1, findings.prunedThrough)}.`,
    );
  }
  if (narrator.startedBlind) {
    findings.note(
      'Where earlier records are absent, the rules were checked only on what is known.',
    );
  }
  return findings.verdict(files);
}

async function* checkExports(
  sources: readonly Required<ExportSource>[],
  layout: Layout,
  findings: Findings,
  narrator: Narrator,
): AsyncGenerator<void> {
  const joining = new Joining(findings, narrator);
  const [only, another] = sources;
  if (only && !another && layout === 'single') {
    const reader = new ExportReader(only);
    yield* joining.add({
      file: only.name,
      part: 0,
      lines: onlyExport(reader),
      nextStart: Infinity,
    });
    findings.note(reader.skippedNote);
  } else {
    const { outlines, skipped } = await outlineLog(sources);
    const parts = new PartReader(outlines);
    for (const [index, outline] of outlines.entries()) {
      if (findings.gaveUp) break;
      const nextStart = outlines[index + 1]?.header?.after.seq ?? Infinity;
      const { source, part, ending } = outline;
      yield* joining.add({
        file: source.name,
        part,
        lines: parts.linesOf(outline),
        nextStart,
        isCut: !ending,
      });
    }
    for (const note of skipped) findings.note(note);
  }
  joining.judge();
}

async function* onlyExport(reader: ExportReader): AsyncGenerator<Line[]> {
  for await (const { part, lines } of reader.passages()) {
    if (part > 0) throw new SeveralExports('The file changed while being read. Work from a copy.');
    yield lines;
  }
}
