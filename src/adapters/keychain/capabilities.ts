import { Dimensions } from 'react-native';
import type { DeviceFacts } from '../../domain/vocabulary';
import type { DeviceCapabilities } from '../../ports';
import { createCapabilitiesOver } from '../phone/capabilities';
import { iosModel } from '../phone/platform';
import { loadKeychain } from './module';

/** The long side, in points, of the iPad Pro models with Face ID. */
const FACE_ID_IPADS = [1194, 1210, 1366, 1376];

/**
 * The module names the sensor only while it is usable. Otherwise the screen's shape stands in:
 * all that it decides is which page of Settings the no-passcode alert names.
 */
function sensorByScreen(): DeviceFacts['sensor'] {
  const { width, height } = Dimensions.get('screen');
  const long = Math.max(width, height);
  const hasFaceId =
    iosModel() === 'ipad' ? FACE_ID_IPADS.includes(long) : long > 2 * Math.min(width, height);
  return hasFaceId ? 'face-id' : 'touch-id';
}

export function createKeychainCapabilities(): DeviceCapabilities {
  const keychain = loadKeychain();
  const sensors = new Map<unknown, DeviceFacts['sensor']>([
    [keychain.BIOMETRY_TYPE.FACE_ID, 'face-id'],
    [keychain.BIOMETRY_TYPE.TOUCH_ID, 'touch-id'],
  ]);
  return createCapabilitiesOver(async () => {
    const [biometry, passcode] = await Promise.all([
      keychain.getSupportedBiometryType(),
      keychain.isPasscodeAuthAvailable(),
    ]);
    const sensor = sensors.get(biometry);
    return { sensor: sensor ?? sensorByScreen(), enrolled: sensor !== undefined, passcode };
  });
}
