import type { DeviceFacts } from '../../domain/vocabulary';
import type { DeviceCapabilities } from '../../ports';
import { currentAppState } from './lifecycle';
import { iosModel } from './platform';

/**
 * Both native modules answer "no passcode" for any error from iOS, and that answer signs the user
 * out. So it is not believed in the background, nor beside biometrics, which need a passcode.
 */
export function createCapabilitiesOver(
  readNative: () => Promise<Omit<DeviceFacts, 'model'>>,
): DeviceCapabilities {
  return {
    async read() {
      const before = currentAppState();
      const facts = await readNative();
      const inBackground = before === 'background' || currentAppState() === 'background';
      if (!facts.passcode && (facts.enrolled || inBackground)) {
        throw new Error('iOS could not say whether a passcode is set.');
      }
      return { model: iosModel(), ...facts };
    },
  };
}
