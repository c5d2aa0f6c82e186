import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from './file-error';

/** What file managers and archivers leave beside the files. */
const CLUTTER = /^(\.|(thumbs\.db|desktop\.ini|__macosx)$)/i;

/** Every file in and under `roots`, once each and in a fixed order, but for those in `except`. */
export function filesUnder(
  roots: readonly string[],
  except: readonly string[],
): { files: string[]; failures: { path: string; error: Error }[] } {
  const files: string[] = [];
  const failures: { path: string; error: Error }[] = [];
  const seen = new Set(except.map(identityOrNull));

  const visit = (path: string, knownAs?: string) => {
    try {
      const identity = knownAs ?? realpathSync.native(path);
      if (seen.has(identity)) return;
      seen.add(identity);
      const found = knownAs ? null : statSync(path);
      if (!found || found.isFile()) files.push(path);
      else if (!found.isDirectory()) throw new Error('it is neither a file nor a folder');
      else {
        for (const entry of readdirSync(path, { withFileTypes: true })) {
          if (CLUTTER.test(entry.name)) continue;
          visit(join(path, entry.name), entry.isFile() ? join(identity, entry.name) : undefined);
        }
      }
    } catch (error) {
      failures.push({ path, error: fileError('read', path, error) });
    }
  };
  for (const root of roots) visit(root);
  return { files: files.sort(), failures };
}

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function identityOrNull(path: string): string | null {
  try {
    return realpathSync.native(path);
  } catch {
    return null;
  }
}
