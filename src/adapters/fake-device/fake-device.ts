import type { SignOutOrder } from '../../domain/vocabulary';
import type { AppState, Ports, StoredRecord } from '../../ports';
import type { PortCall } from './hangs';
import type { FakePrompt, PromptAnswer } from './security';

/** A deterministic iPhone, iPad or Android phone, with no real timers. */
export interface FakeDevice {
  /** The ports of the current process, which starts active. */
  readonly ports: Required<Ports>;
  readonly appState: AppState;

  /** The host's own session. */
  readonly signIn: () => void;
  /** The host's token has gone, and nobody has told the lock. */
  readonly endSession: () => void;
  readonly hasSession: boolean;
  /** Every sign-out that the host has carried out, oldest first. */
  readonly signOuts: readonly SignOutOrder[];
  readonly setHostSignOutFails: (fails: boolean) => void;
  /** Whether the old version's PIN is still on the device. */
  readonly hasLegacyPin: boolean;

  /** Android has no inactive state, so there this is the background. */
  readonly resignActive: () => void;
  /** Inactive, then background. Cancels a prompt. */
  readonly background: () => void;
  /** Active again, unless a prompt is showing. */
  readonly foreground: () => void;
  /**
   * What an always-on display does to an iPhone app in the background: inactive, then active,
   * though the phone is locked. `resignActive()` ends it.
   */
  readonly falseActive: () => void;
  /** Reports exactly this state. */
  readonly setAppState: (state: AppState) => void;

  /** Awake: both clocks move, and timers that fall due fire. */
  readonly advance: (ms: number) => void;
  /** Asleep: the wall clock moves and the monotonic one stands still. */
  readonly sleep: (ms: number) => void;
  readonly shiftWallClock: (ms: number) => void;

  /** These four end the process: its ports go dead, and `ports` is a new set. */
  readonly kill: () => void;
  readonly reboot: () => void;
  /** The log is gone. The keychain survives, and the host's session and old PIN with it. */
  readonly reinstall: () => void;
  /** The keychain is empty. The log and the host's session come with the backup. */
  readonly restoreToNewDevice: () => void;

  readonly setPasscode: (on: boolean) => void;
  readonly setEnrolled: (on: boolean) => void;
  readonly setBiometricPermission: (granted: boolean) => void;
  readonly setKeychainLocked: (locked: boolean) => void;
  readonly setDiskFull: (full: boolean) => void;
  /** The log's file will not open, until it is set aside. */
  readonly setLogDamaged: (damaged: boolean) => void;
  /** A face or finger is added, which destroys every item bound to the current enrolment. */
  readonly changeEnrolment: () => void;
  readonly loseProtectedItems: () => void;
  /** As after five misses: until the passcode is entered, the sensor takes nobody. */
  readonly setSensorLockedOut: (lockedOut: boolean) => void;
  /**
   * The protected items that there are now stay, and never open again. On iOS a read fails at once, as
   * it is reported to after a change of face. On Android it throws, after a good finger.
   */
  readonly breakProtectedItems: () => void;
  /** Making a protected item throws, as it can in a work profile. */
  readonly setKeyCreationFails: (fails: boolean) => void;
  /** Each item that the keychain has now, or the one named, throws at every use until it is deleted. */
  readonly breakKeystore: (item?: string) => void;
  /**
   * Android leaves the app, and drops the prompt with no answer. If that was a protected item's, no
   * other can be used until the process ends. A prompt must be showing.
   */
  readonly losePrompt: () => void;

  /**
   * From now on this call, such as `'secrets.set'`, does nothing and does not answer. Advance past its
   * deadline before awaiting `settled()`.
   */
  readonly hang: (call: PortCall) => void;
  /** New calls work again. Those already hung stay so. */
  readonly stopHanging: () => void;
  /** The hung calls do their work and answer, oldest first, and new calls work again. */
  readonly answerLate: () => void;
  readonly hungCalls: readonly PortCall[];

  /** The system prompt. On iOS the app is inactive while it shows. */
  readonly prompt: FakePrompt | null;
  readonly promptCount: number;
  readonly promptReason: string | null;
  /** How long iOS still refuses any passcode, after too many wrong ones. */
  readonly passcodeLockedForMs: number;
  /**
   * Does nothing when no prompt is showing. The prompt offers the passcode after two biometric misses,
   * and only that after five. From the fifth wrong passcode it takes none for 1, 5, 15, then 60 minutes.
   */
  readonly answerPrompt: (answer: PromptAnswer) => void;

  /** A copy of the log's rows, free to edit before it is restored. */
  readonly backupLog: () => StoredRecord[];
  readonly restoreLog: (backup: readonly StoredRecord[]) => void;
  /** A copy of the lock's keychain items. */
  readonly keychain: () => Record<string, string>;
  /** A copy of the items that only a prompt releases. */
  readonly protectedItems: () => Record<string, string>;
  /** The logs that `startOver()` has set aside, oldest first. */
  readonly logsSetAside: readonly (readonly StoredRecord[])[];

  /** Calls `listener` whenever anything here may have changed. Returns unsubscribe. */
  readonly subscribe: (listener: () => void) => () => void;
}
