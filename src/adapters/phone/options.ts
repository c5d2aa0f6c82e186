import type { Ports } from '../../ports';

/** Any port given here replaces the built-in one, whose native module is then never loaded. */
export interface PhonePortOptions extends Partial<Ports> {
  readonly hostSession: Ports['hostSession'];
  /** Names the log file and the keychain items. Default `'applock'`. A change starts afresh. */
  readonly namespace?: string;
  /** Milliseconds from a clock that counts sleep, such as `mach_continuous_time`. */
  readonly continuousTime?: () => number;
  /**
   * The Cancel button of expo-local-authentication's prompt. A function is asked at each prompt.
   * By default it follows the device's language.
   */
  readonly cancelLabel?: string | (() => string);
  /** In a browser, runs the app with no lock at all. Without it a browser throws. Phones ignore it. */
  readonly web?: 'no-lock';
}

const KNOWN: readonly string[] = [
  'eventStore',
  'secrets',
  'systemAuth',
  'capabilities',
  'clock',
  'lifecycle',
  'pinHasher',
  'random',
  'hostSession',
  'legacyPin',
  'protectedStore',
  'namespace',
  'continuousTime',
  'cancelLabel',
  'web',
] satisfies (keyof PhonePortOptions)[];

export function checkedNamespace(namespace: unknown = 'applock'): string {
  if (typeof namespace !== 'string' || !/^[\w-]{1,64}$/.test(namespace)) {
    throw new TypeError('namespace must be 1 to 64 letters, digits, "_" or "-".');
  }
  return namespace;
}

/** A misspelt port would otherwise leave the built-in one in its place, unnoticed. */
export function checkOptions(options: PhonePortOptions | undefined): void {
  if (!options?.hostSession) {
    throw new TypeError('The ports need hostSession: { isSignedIn, signOut }.');
  }
  const unknown = Object.keys(options).find((name) => !KNOWN.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(`Unknown option "${unknown}". The options are ${KNOWN.join(', ')}.`);
  }
  if (![undefined, 'no-lock'].includes(options.web)) {
    throw new TypeError("web must be 'no-lock', or left out.");
  }
  if (!['undefined', 'string', 'function'].includes(typeof options.cancelLabel)) {
    throw new TypeError('cancelLabel must be text, or a function that returns text.');
  }
  if (options.clock && options.continuousTime) {
    throw new TypeError('Give either clock or continuousTime: a clock keeps its own time.');
  }
}
