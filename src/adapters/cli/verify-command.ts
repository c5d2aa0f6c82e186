import type { AuditVerdict, LogSource, VerifyOptions } from '../../audit';
import { examine } from '../../audit/check/inspect';
import type { Row } from '../../audit/check/row';
import { printableJson } from '../../audit/words/printable';
import { counted } from '../../audit/words/quantities';
import { isBounded, isWithin, windowPhrase } from '../../audit/words/window';
import type { Job } from './job';
import { openLogs } from './logs';
import type { Options } from './options';
import { painterFor } from './terminal';
import { verdictBlock } from './text';

export async function verify(job: Job, options: Options): Promise<void> {
  const paint = painterFor(job.terminal.stdout, job.terminal.env);
  const verdicts: AuditVerdict[] = [];
  const eachLog = await openLogs(job, options);
  await eachLog?.(async (log, demands) => {
    const verdict = isBounded(job.window)
      ? await verifyWindow(job, log, demands)
      : (await examine(log, demands)).verdict;
    job.record(verdict);
    const gap = verdicts.push(verdict) > 1 ? '\n' : '';
    if (!options.json) await job.stdout.flush(gap + verdictBlock(verdict, paint, job.zone));
  });
  if (options.json) await job.stdout.write(`${printableJson(verdicts, 2)}\n`);
}

/** A window never narrows what is checked: it adds what the log holds of that time. */
async function verifyWindow({ window, zone }: Job, log: LogSource[], demands: VerifyOptions) {
  const nothing = { records: 0, firstSeq: null as number | null, lastSeq: null as number | null };
  let held = nothing;
  const count = ({ record, seq }: Row) => {
    if (!record || !isWithin(window, record.at)) return;
    held = { records: held.records + 1, firstSeq: held.firstSeq ?? seq, lastSeq: seq };
  };
  const { verdict } = await examine(log, demands, () => {
    held = nothing;
    return count;
  });

  const span = held.firstSeq === null ? '' : ` (${held.firstSeq} to ${held.lastSeq ?? ''})`;
  const { exportedAt } = verdict;
  const endsEarly = exportedAt !== null && exportedAt < (window.until ?? window.since ?? 0);
  const notes = [
    ...verdict.notes,
    `The window ${windowPhrase(window, zone)} holds ${counted(held.records, 'record')}${span}. The verdict covers the whole log.`,
    ...(endsEarly
      ? ['The log was exported before the window ended, and shows nothing after that.']
      : []),
  ];
  return { ...verdict, notes, window: { ...window, ...held } };
}
