import type { PromptOutcome } from '../domain/vocabulary';

/** The system prompt: biometrics first, with the device passcode to fall back on. */
export interface SystemAuth {
  /**
   * Shows one prompt, and always settles once it has gone. Resolves `'success'` only when the system
   * identified the owner. `reason` is never empty, and the lock never opens two prompts at once.
   * If the native module can show no prompt until the app is restarted, reject with an error whose
   * `code` is `'stuck'`, and the user is told to do that. A protected store may do the same.
   */
  authenticate(reason: string): Promise<PromptOutcome>;
}
