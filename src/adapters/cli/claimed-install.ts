import { readFileSync, statSync } from 'node:fs';

const SMALL_FILE_BYTES = 2 ** 20;
const HEADER_BYTES = 1_024;

/** Whose file it is when its header is cut, damaged or too new. It verifies nothing. */
export function claimedLogId(path: string): string | null {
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
