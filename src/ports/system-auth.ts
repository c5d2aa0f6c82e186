import type { PromptOutcome } from '../domain/vocabulary';

/** The system prompt: biometrics first, with the device passcode to fall back on. */
export interface SystemAuth {
  /**
   * Shows one prompt, and always settles once it has gone. Resolves `'success'` only when the system
   * identified the owner. `reason` is never empty, and the lock never opens two prompts at once.
   */
  authenticate(reason: string): Promise<PromptOutcome>;
}
