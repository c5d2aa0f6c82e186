import { readTimeline, type LogSource, type Timeline, type VerifyOptions } from '../../audit';
import { excerpt } from '../../audit/words/printable';
import { titleOf, type Reader, type StoredInstall } from '../../server/reader';
import { INSTALLS_NAMED, severalInstalls } from './install-choice';

export interface StoredLog {
  readonly sources: LogSource[];
  readonly demands: VerifyOptions;
}

/** The installs that `--install` names, or else all. */
export async function* storedInstalls(reader: Reader, name: string | undefined) {
  let found = false;
  for await (const install of reader.installs(name)) {
    found = true;
    yield install;
  }
  if (found || name === undefined) return;
  throw new Error(`No install in the database has the id or customer "${excerpt(name)}".`);
}

/** The installs that have uploaded anything. Throws if none has. */
export async function* installsWithLogs(reader: Reader, name: string | undefined) {
  let found = false;
  for await (const install of storedInstalls(reader, name)) {
    if (install.uploads === 0) continue;
    found = true;
    yield install;
  }
  if (found) return;
  throw new Error(
    `The database holds no upload${name === undefined ? '' : ` of "${excerpt(name)}"`}.`,
  );
}

/** An install's uploads are verified anew, as files are, against its registered key. */
export async function storedLog(
  reader: Reader,
  { logId, publicKey }: StoredInstall,
  demands: VerifyOptions,
): Promise<StoredLog> {
  return { sources: await reader.sources(logId), demands: { ...demands, publicKey } };
}

export async function onlyStoredTimeline(
  reader: Reader,
  name: string | undefined,
  demands: VerifyOptions = {},
): Promise<Timeline & { label: string }> {
  const installs: StoredInstall[] = [];
  for await (const install of installsWithLogs(reader, name)) {
    if (installs.push(install) > INSTALLS_NAMED) break;
  }
  const [only, another] = installs;
  if (!only || another)
    throw severalInstalls(installs.map((each) => ({ ...each, label: titleOf(each) })));
  const log = await storedLog(reader, only, demands);
  return { ...(await readTimeline(log.sources, log.demands)), label: titleOf(only) };
}
