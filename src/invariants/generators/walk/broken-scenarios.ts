import type { AppLockOptions } from '../../../index';
import {
  BREAK_KEY,
  breakCall,
  breakKeystore,
  call,
  CALLS,
  COPE,
  ITEMS,
  KILL,
  LOCKED_OUT,
  NO_NEW_KEYS,
  scenario,
  SIGN_IN,
  STORE,
  using,
  type Scenario,
} from '../../scenario';
import { ANDROID, OLD_PIN } from '../devices';

const KEYS = { vault: true, biometrics: 'current' } as const;

/** One thing breaks and is never mended. The sweep does the same to whole ports. */
export function brokenForGood(options: AppLockOptions): Scenario[] {
  return [...brokenCalls(options), ...brokenItems(), ...brokenBiometrics()];
}

function brokenCalls(options: AppLockOptions): Scenario[] {
  return CALLS.map((name) => {
    if (name.startsWith('legacyPin.'))
      return scenario([breakCall(name), KILL, COPE], { device: OLD_PIN, options });
    const prompts = /^(systemAuth|protectedStore)/.test(name);
    const keyed = /^protectedStore|deriveKey/.test(name);
    const steps = [using(prompts ? 'device' : 'pin'), breakCall(name), KILL, COPE];
    return scenario([...steps, call('signOut'), SIGN_IN, COPE], {
      options: keyed ? KEYS : options,
    });
  });
}

function brokenItems(): Scenario[] {
  return ITEMS.flatMap((items) =>
    [KILL, call('lockNow')].map((closing) =>
      scenario([using('pin'), STORE, breakKeystore(items), closing, COPE, SIGN_IN, COPE], {
        options: { vault: true },
      }),
    ),
  );
}

function brokenBiometrics(): Scenario[] {
  const setups = [
    { options: { ...KEYS, allowedMethods: ['device'] } },
    { device: ANDROID, options: { ...KEYS, backupPin: true } },
  ] as const;
  return setups.flatMap((setup) =>
    [BREAK_KEY, LOCKED_OUT, NO_NEW_KEYS].map((breakage) =>
      scenario([using('device'), breakage, KILL, COPE, call('signOut'), SIGN_IN, COPE], setup),
    ),
  );
}
