// Prints how many accounts five guesses open, before and after weak four-digit PINs are refused.
// Exits 1 if more than MOST_FLAGGED are flagged or TARGET_SHARE is reached, and 2 for an unusable file.
import { readFileSync } from 'node:fs';
import { isWeakPin } from '../src/domain/weak-pin';

const USAGE = `Usage: tsx bench/weak-pins.ts FILE [ACCOUNTS]
FILE has one "pin,count" or "pin : count" line for each four-digit PIN. An excerpt will do if it has
every flagged PIN and the five most common of the rest, and ACCOUNTS is the whole data set's total.`;

const GUESSES = 5;
const MOST_FLAGGED = 1200;
const TARGET_SHARE = 0.0075;
const ALL_PINS = Array.from({ length: 10_000 }, (_, pin) => String(pin).padStart(4, '0'));

type Row = readonly [pin: string, count: number];

function readCounts(path: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [index, text] of readFileSync(path, 'utf8').split('\n').entries()) {
    const line = text.trim();
    if (line === '' || (index === 0 && /^pin,count$/i.test(line))) continue;
    const [, pin, count] = /^(\d{4})\s*[,:]\s*(\d+)$/.exec(line) ?? [];
    if (pin === undefined)
      throw new Error(`Line ${index + 1} is not a four-digit PIN and a count.`);
    if (counts.has(pin)) throw new Error(`Line ${index + 1} repeats an earlier PIN.`);
    counts.set(pin, Number(count));
  }
  return counts;
}

const sum = (rows: readonly Row[]) => rows.reduce((total, [, count]) => total + count, 0);
const percent = (share: number) => `${(share * 100).toFixed(2)}%`;

/** Prints and returns the share of `accounts` that the best guesses among `rows` open. */
function reportGuesses(label: string, rows: readonly Row[], accounts: number): number {
  const best = [...rows].sort((a, b) => b[1] - a[1]).slice(0, GUESSES);
  const share = sum(best) / accounts;
  const pins = best.map(([pin]) => pin).join(' ');
  console.log(`${label}: ${pins} open ${sum(best)} of ${accounts} accounts, ${percent(share)}`);
  return share;
}

function meetsTargets(path: string, statedAccounts: string | undefined): boolean {
  const counts = readCounts(path);
  const flagged = ALL_PINS.filter(isWeakPin);
  const needed = statedAccounts === undefined ? ALL_PINS : flagged;
  const missing = needed.filter((pin) => !counts.has(pin));
  if (missing.length > 0) {
    throw new Error(`${missing.length} PINs have no count, starting with ${missing[0]}.`);
  }

  const rows = [...counts];
  const accounts = Number(statedAccounts ?? sum(rows));
  if (!Number.isSafeInteger(accounts) || accounts < sum(rows)) {
    throw new Error(`ACCOUNTS must be a whole number, at least the file's total of ${sum(rows)}.`);
  }
  const unflagged = rows.filter(([pin]) => !isWeakPin(pin));
  if (unflagged.length < GUESSES || sum(unflagged) === 0) {
    throw new Error(`The file needs counts for at least ${GUESSES} unflagged PINs.`);
  }

  const refused = sum(rows) - sum(unflagged);
  console.log(
    `Flagged: ${flagged.length} PINs (at most ${MOST_FLAGGED}), ` +
      `held by ${refused} accounts, ${percent(refused / accounts)}`,
  );
  reportGuesses('All PINs', rows, accounts);
  const share = reportGuesses('Unflagged PINs', unflagged, accounts - refused);
  console.log(`Target for unflagged PINs: under ${percent(TARGET_SHARE)}`);
  return flagged.length <= MOST_FLAGGED && share < TARGET_SHARE;
}

try {
  const [path, accounts] = process.argv.slice(2);
  if (path === undefined) throw new Error('No file was given.');
  process.exitCode = meetsTargets(path, accounts) ? 0 : 1;
} catch (error) {
  console.error(`${error instanceof Error ? error.message : String(error)}\n\n${USAGE}`);
  process.exitCode = 2;
}
