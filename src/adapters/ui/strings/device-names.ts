import type { Snapshot } from '../../../application/api/snapshot';
import type { Strings } from './strings';

export function sensorName(sensor: string, strings: Strings): string | null {
  if (sensor === 'face-id') return strings.faceId;
  return sensor === 'touch-id' ? strings.touchId : null;
}

/** What the system prompt would ask for first. */
export function unlockerName({ deviceAuth, device }: Snapshot, strings: Strings): string {
  const passcode = device.model === 'ipad' ? strings.ipadPasscode : strings.iphonePasscode;
  return sensorName(deviceAuth, strings) ?? passcode;
}
