import type { PromptOutcome } from '../../domain/vocabulary';
import type { SystemAuth } from '../../ports';
import type { CancelLabel } from '../phone/cancel-label';
import { loadLocalAuthentication } from './modules';

const OUTCOMES = new Map<unknown, PromptOutcome>([
  ['user_cancel', 'cancelled'],
  ['system_cancel', 'cancelled'],
  ['app_cancel', 'cancelled'],
  ['user_fallback', 'cancelled'],
  ['authentication_failed', 'failed'],
  ['lockout', 'failed'],
  // Face ID was refused or removed during this very prompt. The next one asks for the passcode.
  ['not_available', 'failed'],
  ['not_enrolled', 'failed'],
  ['passcode_not_set', 'no-passcode'],
]);

const MISSING_USAGE_DESCRIPTION =
  'Face ID cannot be used: Info.plist has no NSFaceIDUsageDescription. Add ["expo-local-authentication", ' +
  '{ "faceIDPermission": "Unlock the app with Face ID." }] to "plugins" in app.json, ' +
  'then run "npx expo prebuild" and "npx expo run:ios".';

/** What the native code resolves, which is wider than the package's types. */
interface NativeResult {
  readonly success: unknown;
  readonly error?: string | null;
  readonly warning?: string | null;
}

export function createExpoSystemAuth(cancelLabel: CancelLabel): SystemAuth {
  const authentication = loadLocalAuthentication();
  return {
    async authenticate(reason) {
      const { success, error, warning }: NativeResult = await authentication.authenticateAsync({
        promptMessage: reason,
        cancelLabel: cancelLabel(),
        disableDeviceFallback: false,
      });
      if (error === 'missing_usage_description' || warning?.includes('NSFaceIDUsageDescription')) {
        if (success !== true) throw new Error(MISSING_USAGE_DESCRIPTION);
        // The passcode identified the owner, who must not be shut out by a mistake in the build.
        console.error(new Error(MISSING_USAGE_DESCRIPTION));
      }
      const outcome = success === true ? 'success' : OUTCOMES.get(error);
      if (outcome) return outcome;
      throw new Error(`The system prompt failed: ${error ?? 'iOS gave no reason'}`);
    },
  };
}
