import { excerpt } from '../../audit/words/printable';
import { labelIn, type KeyList } from './key-list';

export const INSTALLS_NAMED = 5;

export interface Install {
  readonly logId: string | null;
  readonly label: string | null;
}

function logIdIn(text: string): string | null {
  return /^[0-9a-f]{32}$/i.test(text.trim()) ? text.trim().toLowerCase() : null;
}

/** The ids that `--install` names. A customer who has reinstalled has several under one label. */
export function installsNamed(name: string, list: KeyList['installs'] | undefined): Set<string> {
  const logId = logIdIn(name);
  if (logId && list?.has(logId)) return new Set([logId]);
  const wanted = labelIn(name);
  const labelled = [...(list ?? [])].filter(([, { label }]) => label === wanted);
  if (labelled.length > 0) return new Set(labelled.map(([each]) => each));
  if (logId) return new Set([logId]);
  throw new Error(
    list
      ? `No install in the key list has the id or label "${excerpt(name)}".`
      : `"${excerpt(name)}" is no install's id. To pick one by its label, give --keys too.`,
  );
}

/** For a command that tells of one install. It needs one more than it names, to know of others. */
export function severalInstalls(installs: readonly Install[]): Error {
  const names = installs
    .slice(0, INSTALLS_NAMED)
    .map(({ logId, label }) => (label === null ? logId : `${logId ?? ''} (${label})`));
  const more = installs.length > INSTALLS_NAMED ? ', or another that applock fleet lists' : '';
  return new Error(
    `These are different logs. Pick one with --install: ${names.join(', ')}${more}.`,
  );
}
