import type { Biometrics, PromptOutcome } from '../../domain/vocabulary';
import type { ProtectedRead, Protection } from '../../ports';
import type { FakeSecurity } from './security';

/** Keychain items that only a prompt releases. Like the real ones, they vanish without a word. */
export class FakeProtectedItems {
  private readonly items = new Map<string, { value: string; biometrics: Biometrics }>();

  constructor(private readonly security: FakeSecurity) {}

  /** The item is written before the prompt, so a cancel leaves it behind. */
  create(key: string, value: string, { biometrics, reason }: Protection): Promise<PromptOutcome> {
    const { passcode, enrolled } = this.security.read();
    if (passcode && (enrolled || biometrics === 'any')) this.items.set(key, { value, biometrics });
    return this.security.authenticate(reason, biometrics === 'current');
  }

  async read(key: string, reason: string): Promise<ProtectedRead> {
    const item = this.items.get(key);
    if (!item) return { outcome: 'missing' };
    const outcome = await this.security.authenticate(reason, item.biometrics === 'current');
    if (outcome !== 'success') return { outcome };
    return this.items.has(key) ? { outcome, value: item.value } : { outcome: 'missing' };
  }

  delete(key: string): void {
    this.items.delete(key);
  }

  destroy(only?: Biometrics): void {
    for (const [key, { biometrics }] of this.items) {
      if (!only || biometrics === only) this.items.delete(key);
    }
  }

  copy(): Record<string, string> {
    return Object.fromEntries([...this.items].map(([key, { value }]) => [key, value]));
  }
}
