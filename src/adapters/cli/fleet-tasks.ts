import { installsIn, type Share } from '../../audit/check/split-by-log';
import {
  assessInstall,
  unreadableRow,
  type InstallRow,
  type Registration,
} from '../../audit/fleet/install-row';
import { printable } from '../../audit/words/printable';
import type { TimeWindow } from '../../audit/words/window';
import { claimedLogId } from './claimed-install';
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

export const sourcesOf = ({ shares }: InstallFiles) =>
  shares.map(({ path, unpacked }) => ({ ...fileSource(path), unpacked }));

/** The work of `fleet`, in units that take and give plain data, so that any thread can do them. */
export const FLEET_TASKS = {
  identify: async (path: string): Promise<FileShare[]> => {
    const shares = await installsIn(fileSource(path));
    return shares.map((share) => ({ ...share, logId: share.logId ?? claimedLogId(path), path }));
  },

  assess: async (install: InstallFiles): Promise<InstallRow> => {
    try {
      return await assessInstall(sourcesOf(install), install, install.window);
    } catch (error) {
      const row = unreadableRow(
        install.shares.map(({ path }) => printable(path)),
        messageOf(error),
      );
      return { ...row, logId: install.logId, label: install.registration?.label ?? null };
    }
  },
};
