import { bytesToHex } from '@noble/hashes/utils.js';
import { member, type LogRecord, type StoredRecord } from '../../internal';
import type { Instant } from '../model/rules';
import type { Answer } from '../scenario';
import type { Environment } from './environment';
import type { PortCall } from './observer';

const WORD = /^[a-z-]{1,16}$/;

/** Tells the observers what a port has just answered, and what that means. */
export function reportAnswer(env: Environment, call: PortCall, answer: unknown): void {
  const verdict = verdictOf(env, call, answer);
  env.answers.add(`${call.name}: ${kindOf(verdict)}`);
  if (call.late) env.answers.add(`${call.name}: late`);
  env.faults.noteDone(call);
  env.emit('answered', call, verdict);
  if (call.name !== 'eventStore.append' || answer !== 'appended') return;
  for (const { body } of call.args[1] as StoredRecord[]) {
    const record = JSON.parse(body) as LogRecord;
    env.effects.records.push(record);
    env.emit('recorded', record, body);
  }
}

/** The vault's ports answer with keys. To an observer they say what `verify` and the prompt do. */
function verdictOf(env: Environment, { name, args, forged }: PortCall, answer: unknown): unknown {
  if (name === 'protectedStore.read') {
    return forged ? 'error' : (answer as { outcome: string }).outcome;
  }
  if (name !== 'pinHasher.deriveKey') return answer;
  const { key, recipe } = answer as { key: Uint8Array; recipe: string };
  env.emit('keyMade', bytesToHex(key));
  if (args[1] !== null) return env.recipes.get(recipe) === args[0];
  env.recipes.set(recipe, String(args[0]));
  return undefined;
}

/** Names a port's answer by what the lock may branch on, and never by data that it holds. */
function kindOf(answer: unknown): string {
  if (typeof answer === 'boolean' || answer === null) return String(answer);
  if (typeof answer === 'string') return WORD.test(answer) ? answer : 'ok';
  if (member(answer, 'passcode') === false) return 'no-passcode';
  if (member(answer, 'eligible') === true) return member(answer, 'hasPin') ? 'pin' : 'no-pin';
  return 'ok';
}

/** Quotes what the port was given, secrets and all, as a careless adapter might. */
export function carelessError({ name, args }: PortCall): Error {
  const quoted = args.filter((argument) => typeof argument === 'string');
  return new Error(`${name} failed on ${quoted.join(' and ')}.`);
}

/** Someone who can make the port say yes still does not know what the protected item holds. */
const FORGED_KEY = '42'.repeat(32);

/** The system prompts of one process, whose port can answer more than the fake device does. */
export class Prompts {
  /** How the prompt that is being cancelled is to end instead. */
  ending: Answer | null = null;
  /** When the lock got the last prompt's answer; null while it has none. */
  answeredAt: Instant | null | undefined;

  constructor(private readonly env: Environment) {}

  async show(call: PortCall, real: () => unknown): Promise<unknown> {
    const { env } = this;
    const asking = real();
    const showed = env.device.prompt !== null;
    const answer = await Promise.resolve(asking).catch((error: unknown) => {
      const early = member(error, 'code') === 'stuck' ? 'stuck' : 'at once';
      if (!env.faults.aPortIsDead) env.effects.promptThrew = showed ? 'when passed' : early;
      throw error;
    });
    const { ending } = this;
    this.ending = null;
    const reads = call.name === 'protectedStore.read';
    const outcome = reads ? (answer as { outcome: string }).outcome : answer;
    if (!showed && outcome === 'failed') env.effects.sensorRefused = true;
    if (!ending) return answer;
    if (ending === 'reject') throw carelessError(call);
    if (ending !== 'forged') return reads ? { outcome: ending } : ending;
    call.forged = true;
    return reads ? { outcome: 'success', value: FORGED_KEY } : 'success';
  }
}
