import type * as LocalAuthentication from 'expo-local-authentication';
import type { PromptOutcome } from '../../domain/vocabulary';
import type { SystemAuth } from '../../ports';
import type { CancelLabel } from '../phone/cancel-label';
import { androidApiLevel } from '../phone/platform';
import { loadLocalAuthentication } from './modules';

type Module = typeof LocalAuthentication;

const OUTCOMES = new Map<unknown, PromptOutcome>([
  // The system's cancels too.
  ['user_cancel', 'cancelled'],
  ['app_cancel', 'cancelled'],
  ['lockout', 'failed'],
  ['timeout', 'failed'],
  ['unable_to_process', 'failed'],
  ['no_space', 'failed'],
  ['not_available', 'failed'],
  // Unlike iOS, this means that there is no screen lock.
  ['not_enrolled', 'no-passcode'],
]);

const STRONG_OR_SCREEN_LOCK = {
  biometricsSecurityLevel: 'strong',
  disableDeviceFallback: false,
} as const;

const ONLY_WEAK_BIOMETRICS =
  'Android 9 and 10 cannot ask for the screen lock without accepting the weak biometrics that are ' +
  'enrolled here. Enrol a fingerprint or remove face unlock, or use an in-app PIN.';

/**
 * Android 9 and 10 crash the app when asked for strong biometrics or the screen lock. They allow
 * "weak or the screen lock", which is used only where no weak biometric could answer it.
 */
async function chooseAuthenticators(
  authentication: Module,
): Promise<LocalAuthentication.LocalAuthenticationOptions> {
  if (![28, 29].includes(androidApiLevel())) return STRONG_OR_SCREEN_LOCK;
  const { SecurityLevel, AuthenticationType } = authentication;
  const [level, types] = await Promise.all([
    authentication.getEnrolledLevelAsync(),
    authentication.supportedAuthenticationTypesAsync(),
  ]);
  if (level === SecurityLevel.BIOMETRIC_WEAK) throw new Error(ONLY_WEAK_BIOMETRICS);
  const hasOtherSensor = types.some((type) => type !== AuthenticationType.FINGERPRINT);
  return level === SecurityLevel.BIOMETRIC_STRONG && hasOtherSensor
    ? { biometricsSecurityLevel: 'strong', disableDeviceFallback: true }
    : { biometricsSecurityLevel: 'weak', disableDeviceFallback: false };
}

export function createAndroidPrompt(cancelLabel: CancelLabel): SystemAuth {
  const authentication = loadLocalAuthentication();
  let unanswered: Promise<unknown> | null = null;
  let turnedAway = false;
  return {
    async authenticate(reason) {
      // A prompt that never answered keeps the module from showing another. One of the host's is
      // given way to once: if it is still there at the next try, it was lost too.
      if (unanswered || turnedAway) await authentication.cancelAuthenticate();
      turnedAway = false;
      const prompt = authentication.authenticateAsync({
        ...(await chooseAuthenticators(authentication)),
        promptMessage: reason,
        cancelLabel: cancelLabel(),
      });
      unanswered = prompt;
      const result: { success: unknown; error?: string; warning?: string } = await prompt.finally(
        () => {
          if (unanswered === prompt) unanswered = null;
        },
      );
      turnedAway = result.error === 'app_cancel';
      const outcome = result.success === true ? 'success' : OUTCOMES.get(result.error);
      if (outcome) return outcome;
      throw new Error(
        `The system prompt failed: ${result.warning ?? result.error ?? 'Android gave no reason'}`,
      );
    },
  };
}
