import { Platform } from 'react-native';
import type { DeviceFacts } from '../../domain/vocabulary';

export function isAndroid(): boolean {
  return Platform.OS === 'android';
}

export function androidApiLevel(): number {
  return Number(Platform.Version);
}

/** Some of the same modules load elsewhere, where nothing is known of what they enforce. */
export function requirePhone(): void {
  if (Platform.OS !== 'ios' && !isAndroid()) {
    throw new Error(`applock-kit's adapters support iOS and Android, and this is ${Platform.OS}.`);
  }
}

export function iosModel(): DeviceFacts['model'] {
  return Platform.OS === 'ios' && Platform.isPad ? 'ipad' : 'iphone';
}
