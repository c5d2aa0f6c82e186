import type * as Nitro from 'react-native-nitro-modules';
import type { Argon2 } from 'react-native-quick-crypto/lib/typescript/specs/argon2.nitro';
import type { Random } from 'react-native-quick-crypto/lib/typescript/specs/random.nitro';
import type { Utils } from 'react-native-quick-crypto/lib/typescript/specs/utils.nitro';
import { loaded, missingModule, type Toolchain } from './missing-module';

const PACKAGES = 'react-native-quick-crypto react-native-nitro-modules react-native-quick-base64';

interface NativeObjects {
  readonly Argon2: Argon2;
  readonly Random: Random;
  readonly Utils: Utils;
}

function loadNitro(toolchain: Toolchain): typeof Nitro.NitroModules {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer
    return loaded(require('react-native-nitro-modules') as typeof Nitro).NitroModules;
  } catch (cause) {
    throw missingModule(toolchain, PACKAGES, cause);
  }
}

/**
 * One of react-native-quick-crypto's C++ objects, which register themselves as the app launches.
 * The package's JavaScript is never loaded: with its polyfills it weighs as much as the whole core.
 */
export function loadQuickCrypto<Name extends keyof NativeObjects>(
  name: Name,
  toolchain: Toolchain,
): NativeObjects[Name] {
  const nitro = loadNitro(toolchain);
  try {
    return nitro.createHybridObject<NativeObjects[Name]>(name);
  } catch (cause) {
    if (!nitro.hasHybridObject('Random')) throw missingModule(toolchain, PACKAGES, cause);
    throw new Error(
      'applock-kit needs Argon2id: upgrade react-native-quick-crypto to 1.0.18 or later, then build the app again.',
      { cause },
    );
  }
}
