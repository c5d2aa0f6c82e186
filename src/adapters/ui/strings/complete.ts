import type { AllStrings, Strings } from './strings';

/** For an optional string, a required one that says enough in its place. */
const STAND_INS = {
  setupAgainNote: 'setupPolicyNote',
  backupPinTitle: 'createPinTitle',
  backupPinBody: 'createPinBody',
  useBackupPin: 'usePin',
  switchToPinOnly: 'switchToPin',
  confirmChangeBody: 'stepUpTitle',
  detailsTitle: 'stepUpTitle',
  confirmWith: 'useDevice',
  startOver: 'signOut',
  startOverTitle: 'signOutTitle',
  startOverBody: 'signOutBody',
} as const satisfies Partial<Record<keyof Strings, keyof Strings>>;

/** A host's own language goes as far as it can before the built-in one takes over. */
export function completeStrings(builtIn: AllStrings, given: Partial<Strings> = {}): AllStrings {
  const borrowed = Object.entries(STAND_INS).map(([name, from]) => [name, given[from]] as const);
  const entries: (readonly [string, unknown])[] = [...borrowed, ...Object.entries(given)];
  return { ...builtIn, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}
