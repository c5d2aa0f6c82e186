import type { Snapshot } from '../../../application/api/snapshot';
import type { AllStrings } from './strings';

export function sensorName({ model, sensor }: Snapshot['device'], strings: AllStrings) {
  if (sensor === 'none') return null;
  if (model === 'android') return sensor === 'face-id' ? strings.face : strings.fingerprint;
  return sensor === 'face-id' ? strings.faceId : strings.touchId;
}

/** What the system prompt would ask for first. */
export function unlockerName(
  { deviceAuth, device, policy }: Snapshot,
  strings: AllStrings,
): string {
  if (policy.biometrics === 'current') return sensorName(device, strings) ?? strings.biometrics;
  const { iphonePasscode: iphone, ipadPasscode: ipad, screenLock: android } = strings;
  const sensor = deviceAuth === device.sensor ? sensorName(device, strings) : null;
  return sensor ?? { iphone, ipad, android }[device.model];
}
