import type { Biometrics, PromptOutcome } from '../domain/vocabulary';

export interface Protection {
  /** `'any'`: any face, finger or the passcode. `'current'`: only what is enrolled at creation. */
  readonly biometrics: Biometrics;
  /** What the system prompt says it is for. Never empty. */
  readonly reason: string;
}

/** `'missing'` comes with no prompt: the item is lost, or the enrolment or passcode has changed. */
export type ProtectedRead =
  | { readonly outcome: 'success'; readonly value: string }
  | { readonly outcome: Exclude<PromptOutcome, 'success'> | 'missing' };

/**
 * Keychain items that the system releases only to the owner. Keys and values are as in
 * `SecretStore`. An error rejects; it is never reported as `'missing'`.
 */
export interface ProtectedStore {
  /** Null if this store can enforce `biometrics`. Otherwise a sentence that names the fix. */
  refusal(biometrics: Biometrics): string | null;
  /** Saves a new item and has the owner prove themselves against it, with one prompt. */
  create(key: string, value: string, protection: Protection): Promise<PromptOutcome>;
  /** Prompts every time, however recently the owner last proved themselves. */
  read(key: string, protection: Protection): Promise<ProtectedRead>;
  /** Never prompts. Resolves only once the item is gone; deleting a missing one succeeds. */
  delete(key: string): Promise<void>;
}
