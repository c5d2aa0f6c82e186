import type { DeviceCapabilities } from '../../ports';
import { createCapabilitiesOver } from '../phone/capabilities';
import { loadLocalAuthentication } from './modules';

export function createExpoCapabilities(): DeviceCapabilities {
  const authentication = loadLocalAuthentication();
  const { FACIAL_RECOGNITION, FINGERPRINT } = authentication.AuthenticationType;
  return createCapabilitiesOver(async () => {
    const [level, enrolled, types] = await Promise.all([
      authentication.getEnrolledLevelAsync(),
      authentication.isEnrolledAsync(),
      authentication.supportedAuthenticationTypesAsync(),
    ]);
    const otherSensor = types.includes(FINGERPRINT) ? 'touch-id' : 'none';
    return {
      sensor: types.includes(FACIAL_RECOGNITION) ? 'face-id' : otherSensor,
      enrolled,
      passcode: level !== authentication.SecurityLevel.NONE,
    };
  });
}

/** The Kotlin asks the keyguard itself, so "no screen lock" can be believed at any time. */
export function createAndroidCapabilities(): DeviceCapabilities {
  const authentication = loadLocalAuthentication();
  const { SecurityLevel, AuthenticationType } = authentication;
  return {
    async read() {
      const [level, types] = await Promise.all([
        authentication.getEnrolledLevelAsync(),
        authentication.supportedAuthenticationTypesAsync(),
      ]);
      // Beside a fingerprint reader, face unlock is seldom strong. An iris counts as a face.
      const otherSensor = types.length > 0 ? 'face-id' : 'none';
      const sensor = types.includes(AuthenticationType.FINGERPRINT) ? 'touch-id' : otherSensor;
      return {
        model: 'android',
        sensor,
        enrolled: level === SecurityLevel.BIOMETRIC_STRONG && sensor !== 'none',
        passcode: level !== SecurityLevel.NONE,
      };
    },
  };
}
