import type { PromptFailure } from '../phone/protected-store';

// Version 11 names its errors. Version 10 gives iOS's own number: an OSStatus, or an LAError.
const FAILURES = new Map<unknown, PromptFailure>([
  ['E_AUTH_CANCELED', 'cancelled'],
  ['-128', 'cancelled'],
  ['E_AUTH_ERROR', 'failed'],
  // errSecAuthFailed. From iOS 15 an invalidated item is reported to give it, which Apple does not
  // document. A lock-out gives it too, so it is never taken to mean that the item is missing.
  ['-25293', 'failed'],
  ['E_BIOMETRIC_UNAVAILABLE', 'failed'],
  ['-6', 'failed'],
  ['E_BIOMETRIC_NOT_ENROLLED', 'failed'],
  ['-7', 'failed'],
  ['E_BIOMETRIC_LOCKOUT', 'failed'],
  ['-8', 'failed'],
  ['E_PASSCODE_NOT_SET', 'no-passcode'],
  ['-5', 'no-passcode'],
]);

/** How the prompt ended on iOS. An error that is not about the prompt is thrown again. */
export function keychainFailure(error: unknown): PromptFailure {
  const failure = FAILURES.get((error as { code?: unknown } | null)?.code);
  if (failure) return failure;
  throw error;
}
