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

/** The work of `fleet`, in units that take and give plain data, so that any thread can do them. */
export const FLEET_TASKS = {
  async identify(path: string): Promise<FileShare[]> {
    return (await installsIn(fileSource(path))).map((share) => ({ ...share, path }));
  },

  async assess(install: InstallFiles): Promise<InstallRow> {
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
