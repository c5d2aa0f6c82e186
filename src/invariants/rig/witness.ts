import { bytesToHex } from '@noble/hashes/utils.js';
import type { LogRecord } from '../../format/record';
import type { StoredRecord } from '../../index';
import { kindOf } from './answers';
import type { Bench } from './bench';
import type { PortCall } from './watcher';

/** Tells the watchers what a port has just answered, and what that means. */
export function witness(phone: Bench, call: PortCall, answer: unknown): void {
  const verdict = verdictOf(phone, call, answer);
  phone.answers.add(`${call.name}: ${kindOf(verdict)}`);
  if (call.late) phone.answers.add(`${call.name}: late`);
  phone.tell((watcher) => watcher.answered?.(call, verdict));
  if (call.name !== 'eventStore.append' || answer !== 'appended') return;
  for (const { body } of call.args[1] as StoredRecord[]) {
    const record = JSON.parse(body) as LogRecord;
    phone.seen.records.push(record);
    phone.tell((watcher) => watcher.recorded?.(record, body));
  }
}

/** The vault's ports answer with keys. To a watcher they say what `verify` and the prompt do. */
function verdictOf(phone: Bench, { name, args, forged }: PortCall, answer: unknown): unknown {
  if (name === 'protectedStore.read') {
    return forged ? 'error' : (answer as { outcome: string }).outcome;
  }
  if (name !== 'pinHasher.deriveKey') return answer;
  const { key, recipe } = answer as { key: Uint8Array; recipe: string };
  phone.tell((watcher) => watcher.keyMade?.(bytesToHex(key)));
  if (args[1] !== null) return phone.recipes.get(recipe) === args[0];
  phone.recipes.set(recipe, String(args[0]));
  return undefined;
}
