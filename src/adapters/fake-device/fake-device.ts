import type { SignOutOrder } from '../../domain/vocabulary';
import type { AppState, Ports, StoredRecord } from '../../ports';
import type { FakePrompt, PromptAnswer } from './security';

/** A deterministic iPhone or iPad, with no real timers. */
export interface FakeDevice {
  /** The ports of the current process, which starts active. */
  readonly ports: Required<Omit<Ports, 'protectedStore'>>;
  readonly appState: AppState;

  /** The host's own session. */
  readonly signIn: () => void;
  readonly hasSession: boolean;
  /** Every sign-out that the host has carried out, oldest first. */
  readonly signOuts: readonly SignOutOrder[];
  readonly setHostSignOutFails: (fails: boolean) => void;
  /** Whether the old version's PIN is still on the device. */
  readonly hasLegacyPin: boolean;

  readonly resignActive: () => void;
  /** Inactive, then background. Cancels a prompt. */
  readonly background: () => void;
  /** Active again, unless a prompt is showing. */
  readonly foreground: () => void;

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

  /** The system prompt. The app is inactive while it shows. */
  readonly prompt: FakePrompt | null;
  readonly promptCount: number;
  readonly promptReason: string | null;
  /** How long iOS still refuses any passcode, after too many wrong ones. */
  readonly passcodeLockedForMs: number;
  /** Does nothing when no prompt is showing. */
  readonly answerPrompt: (answer: PromptAnswer) => void;

  /** A copy of the log's rows, free to edit before it is restored. */
  readonly backupLog: () => StoredRecord[];
  readonly restoreLog: (backup: readonly StoredRecord[]) => void;
  /** A copy of the lock's keychain items. */
  readonly keychain: () => Record<string, string>;

  /** Calls `listener` whenever anything here may have changed. Returns unsubscribe. */
  readonly subscribe: (listener: () => void) => () => void;
}
