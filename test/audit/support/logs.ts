import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTimeline } from 'applock-kit/audit';
import { PIN, using } from '../../support/phone';
import { canonical } from './forge';

export const fixturePath = (...parts) => join(__dirname, '../../fixtures/v1', ...parts);
export const WHOLE = readFileSync(fixturePath('whole/export.jsonl'), 'utf8');

export const linesOf = (text) => text.trimEnd().split('\n');
export const textOf = (lines) => `${lines.join('\n')}\n`;
export const valuesOf = (text) => linesOf(text).map((line) => JSON.parse(line));
export const seqsOf = (events) => events.map(({ seq }) => seq);
export const named = (name, content) => ({ name, open: () => [content] });
export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, step) => from + step);

export const WHOLE_KEY = valuesOf(WHOLE)[0].publicKey;
export const WHOLE_RECORDS = linesOf(WHOLE).length - 2;

/** Four records a time. */
export async function unlockAgain(phone, times = 1) {
  for (let count = 0; count < times; count++) {
    await phone.trip(1000);
    await phone.lock.submitPin(PIN);
  }
  return phone;
}

/** Six records of set-up, then four for each unlock. */
export async function pinUser(unlocks, options = {}) {
  return unlockAgain(await using('pin', { options }), unlocks);
}

export const recordAt = (phone, seq) =>
  JSON.parse(phone.device.backupLog().find((row) => row.seq === seq).body);

/** Stores a record or raw text as row `seq`, or deletes the row when given null. */
export function putRow(phone, seq, content) {
  const others = phone.device.backupLog().filter((row) => row.seq !== seq);
  const body = typeof content === 'string' ? content : canonical(content);
  phone.device.restoreLog(content === null ? others : [...others, { seq, body }]);
}

export async function entriesOf(input, options?) {
  const all = [];
  for await (const entry of (await readTimeline(input, options)).entries) all.push(entry);
  return all;
}

/** Every segment from `cursor` to the end of the log. */
export async function segmentsOf(phone, limit, cursor = null) {
  const segments = [];
  do segments.push(await phone.lock.exportAuditSegment({ cursor, limit }));
  while (((cursor = segments.at(-1).cursor), segments.at(-1).more));
  return segments;
}

/** The records of the fixtures in each format, which hold every type of event. */
export const fixtureRecords = () =>
  ['v1/whole', 'v1/pruned', 'v2/whole', 'v2/pruned', 'v3/whole']
    .flatMap((name) => valuesOf(readFileSync(fixturePath('..', name, 'export.jsonl'), 'utf8')))
    .filter(({ type }) => type);
