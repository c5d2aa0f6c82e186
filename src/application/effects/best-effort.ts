import type { Settings } from '../boundary/options';
import { toFault } from '../api/fault';

/** For tidying that is due again next turn, and so is no reason to keep the user out. */
export async function succeeds(work: Promise<unknown>, settings: Settings): Promise<boolean> {
  try {
    await work;
    return true;
  } catch (error) {
    settings.reportError(toFault(error));
    return false;
  }
}
