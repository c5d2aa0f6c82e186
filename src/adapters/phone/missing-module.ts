import { messageOf } from '../common/native-error';
import { isAndroid } from './platform';

export type Toolchain = 'expo' | 'react-native';

/**
 * Each native module is loaded by a literal `require` directly inside a `try`. That is the one form
 * that Metro treats as optional, so a host need not install the module of a port that it swaps.
 */
export function missingModule(toolchain: Toolchain, packages: string, cause: unknown): Error {
  const rebuild = isAndroid()
    ? ', then build the Android app again'
    : ' and "npx pod-install", then build the iOS app again';
  const fix =
    toolchain === 'expo'
      ? `Run "npx expo install ${packages}", then "npx expo run:${isAndroid() ? 'android' : 'ios'}" (Expo Go cannot run the lock).`
      : `Run "npm install ${packages}"${rebuild}.`;
  return new Error(`applock-kit could not load ${packages.split(' ')[0] ?? ''}. ${fix}`, { cause });
}

/** Metro reports a module that throws while loading, and may then hand back nothing. */
export function loaded<Module>(exports: Module | undefined): Module {
  if (exports === undefined) throw new Error('The module failed while loading.');
  return exports;
}

/** Puts `advice` before the reason why `create` could not load its module. */
export function advising<Given extends unknown[], Made>(
  advice: string,
  create: (...given: Given) => Made,
): (...given: Given) => Made {
  return (...given) => {
    try {
      return create(...given);
    } catch (cause) {
      throw new Error(`${advice} ${messageOf(cause)}`, { cause });
    }
  };
}
