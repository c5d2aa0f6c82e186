import { createAppLock } from 'applock-kit';
import { createExpoPorts } from 'applock-kit/expo';
import { hostSession } from './host-session';

export const lock = createAppLock(createExpoPorts({ hostSession, web: 'no-lock' }), {
  vault: true,
  // The one setting under which Expo's modules can guard the vault's key on both platforms.
  biometrics: 'current',
  backupPin: true,
  onError: console.warn,
});
