import type { Biometrics, PromptOutcome } from '../../domain/vocabulary';
import type { ProtectedRead, Protection } from '../../ports';
import type { FakeSecurity } from './security';

/** Keychain items that only a prompt releases. Like the real ones, they vanish without a word. */
export class FakeProtectedItems {
  private readonly items = new Map<
    string,
    { value: string; biometrics: Biometrics; broken?: boolean }
  >();
  creationFails = false;
  /** Like expo-secure-store on Android, which never hears of a prompt that was lost. */
  private module: 'free' | 'prompting' | 'stuck' = 'free';

  constructor(private readonly security: FakeSecurity) {}

  /** The item is written before the prompt, so a cancel leaves it behind. */
  create(key: string, value: string, { biometrics, reason }: Protection): Promise<PromptOutcome> {
    this.needModule();
    if (this.creationFails) throw new Error('The keystore could not make a key.');
    const { passcode, enrolled } = this.security.read();
    if (passcode && (enrolled || biometrics === 'any')) this.items.set(key, { value, biometrics });
    return this.prompt(reason, biometrics);
  }

  async read(key: string, reason: string): Promise<ProtectedRead> {
    const item = this.items.get(key);
    if (!item) return { outcome: 'missing' };
    this.needModule();
    if (item.broken && this.security.read().model !== 'android') return { outcome: 'failed' };
    const outcome = await this.prompt(reason, item.biometrics);
    if (outcome !== 'success') return { outcome };
    if (item.broken) throw new Error('Key user not authenticated.');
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

  breakAll(): void {
    for (const item of this.items.values()) item.broken = true;
  }

  noteLostPrompt(): void {
    if (this.module === 'prompting') this.module = 'stuck';
  }

  endProcess(): void {
    this.module = 'free';
  }

  copy(): Record<string, string> {
    return Object.fromEntries([...this.items].map(([key, { value }]) => [key, value]));
  }

  private prompt(reason: string, biometrics: Biometrics): Promise<PromptOutcome> {
    const outcome = this.security.authenticate(reason, biometrics === 'current');
    this.module = 'prompting';
    void outcome.then(() => (this.module = 'free'));
    return outcome;
  }

  private needModule(): void {
    if (this.module !== 'stuck') return;
    throw Object.assign(new Error('Authentication is already in progress'), { code: 'stuck' });
  }
}
