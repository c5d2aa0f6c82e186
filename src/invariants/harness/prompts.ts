import type { Instant } from '../model/rules';
import type { Answer } from '../scenario';
import { carelessError } from './answers';
import type { Environment } from './environment';
import type { PortCall } from './observer';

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
    const answer = await asking;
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
