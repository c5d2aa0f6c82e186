import { readFileSync, statSync } from 'node:fs';
import { installsIn, type Share } from '../../audit/check/split-by-log';
import {
  assessInstall,
  unreadableRow,
  type InstallRow,
  type Registration,
} from '../../audit/fleet/install-row';
import { printable } from '../../audit/words/printable';
import type { TimeWindow } from '../../audit/words/window';
import { messageOf } from './file-error';
import { fileSource } from './file-source';

export interface FileShare extends Share {
  readonly path: string;
}

export interface InstallFiles {
  readonly logId: string | null;
  readonly registration: Registration | undefined;
  readonly shares: FileShare[];
  readonly window: TimeWindow;
}

const SMALL_FILE_BYTES = 2 ** 20;
const HEADER_BYTES = 1_024;

/** Whose row a file belongs in when its header is cut, damaged or too new. It verifies nothing. */
function claimedLogId(path: string): string | null {
  try {
    if (statSync(path).size > SMALL_FILE_BYTES) return null;
    const bytes = readFileSync(path);
    const opening = bytes.toString('latin1', 0, HEADER_BYTES);
    const [header, logId] =
      /^\{"after":.*"kind":"header","logId":"([0-9a-f]{32})"/.exec(opening) ?? [];
    return logId && !bytes.includes('logId', header?.length, 'latin1') ? logId : null;
  } catch {
    return null;
  }
}

/** The work of `fleet`, in units that take and give plain data, so that any thread can do them. */
export const FLEET_TASKS = {
  identify: async (path: string): Promise<FileShare[]> => {
    const shares = await installsIn(fileSource(path));
    return shares.map((share) => ({ ...share, logId: share.logId ?? claimedLogId(path), path }));
  },

  assess: async (install: InstallFiles): Promise<InstallRow> => {
    const sources = install.shares.map(({ path, unpacked }) => ({ ...fileSource(path), unpacked }));
    try {
      return await assessInstall(sources, install, install.window);
    } catch (error) {
      const row = unreadableRow(
        install.shares.map(({ path }) => printable(path)),
        messageOf(error),
      );
      return { ...row, logId: install.logId, label: install.registration?.label ?? null };
    }
  },
};
