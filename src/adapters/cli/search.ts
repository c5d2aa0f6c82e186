import type { AuditVerdict } from '../../audit';
import { StepUpSearch } from '../../audit/receipts/search';
import type { Search } from '../../audit/report/report';
import { excerpt } from '../../audit/words/printable';
import type { Options } from './options';
import { whyUnread } from './search-arguments';

/**
 * The search that the options ask for. A challenge that names no file is tried as text, so its
 * `result` says so when that finds nothing, and throws if a file was surely meant.
 */
export function searchFor({ receipt, challenge }: Options, verdict: AuditVerdict): Search | null {
  if (!receipt && !challenge) return null;
  const search = new StepUpSearch(
    { receipt: receipt?.receipt, challengeHashes: challenge?.hashes },
    verdict,
  );
  return {
    isSought: (entry) => search.isSought(entry),
    result() {
      const result = search.result();
      const named = receipt?.receipt.claims.challengeHash ?? '';
      if (result.found || !challenge || challenge.hashes.includes(named)) return result;
      const { takenAs, file } = challenge;
      if (takenAs === 'unread-file') throw new Error(`--challenge: ${whyUnread(file)}.`);
      if (takenAs !== 'text') return result;
      const doubt = `There is no file called "${excerpt(file)}", so that was taken as the challenge itself.`;
      return { ...result, message: `${doubt} ${result.message}` };
    },
  };
}
