import { NativeModules } from 'react-native';
import type * as Keychain from 'react-native-keychain';
import { loaded, missingModule } from '../phone/missing-module';

function requireKeychain(): typeof Keychain {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer
    const keychain = loaded(require('react-native-keychain') as typeof Keychain);
    // Version 10 has no list of error codes, and loads even without its native code.
    if (!('ERROR_CODE' in (keychain as object)))
      loaded(NativeModules.RNKeychainManager ?? undefined);
    return keychain;
  } catch (cause) {
    throw missingModule('react-native', 'react-native-keychain', cause);
  }
}

export function loadKeychain(): typeof Keychain {
  const keychain = requireKeychain();
  if (!('isPasscodeAuthAvailable' in (keychain as object))) {
    throw new Error('applock-kit needs react-native-keychain 10 or later. Upgrade it.');
  }
  return keychain;
}

export async function removeItem(keychain: typeof Keychain, service: string): Promise<void> {
  if (!(await keychain.resetGenericPassword({ service }))) {
    throw new Error(`The keychain did not delete "${service}".`);
  }
}

export async function saveItem(
  keychain: typeof Keychain,
  account: string,
  value: string,
  options: Keychain.SetOptions & { readonly service: string },
): Promise<void> {
  if ((await keychain.setGenericPassword(account, value, options)) === false) {
    throw new Error(`The keychain did not save "${options.service}".`);
  }
}
