// What a web bundle gets in place of applock-kit/expo and applock-kit/react-native.
import { Platform } from 'react-native';
import type { WithoutLock } from '../../application/boundary/tokens';
import { WITHOUT_LOCK } from '../../internal';
import { checkOptions, type PhonePortOptions } from '../phone/options';
import { createNoLock } from './no-lock';

function createWebPorts(
  options: PhonePortOptions,
): WithoutLock & Pick<PhonePortOptions, 'hostSession'> {
  checkOptions(options);
  // A bundler that gave this file to a phone would otherwise leave the app open.
  if (Platform.OS !== 'web') {
    throw new Error(`The bundler gave applock-kit's ".web.js" files to ${Platform.OS}.`);
  }
  if (options.web !== 'no-lock') {
    throw new Error(
      'A browser has no keychain and no system prompt, so applock-kit cannot lock it. ' +
        "To run there with no lock at all, give the ports the option web: 'no-lock'.",
    );
  }
  const { hostSession } = options;
  return { hostSession, [WITHOUT_LOCK]: (settings) => createNoLock(hostSession, settings) };
}

export { createWebPorts as createExpoPorts, createWebPorts as createReactNativePorts };

export function createKeychainPrompt(): never {
  throw new Error('createKeychainPrompt is for iOS only: leave systemAuth undefined on the web.');
}
