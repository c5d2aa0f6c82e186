import type { AppLock, AppLockOptions, DeviceFacts, Policy } from 'applock-kit';
import type { FakeDevice } from 'applock-kit/testing';
import type { Backend } from './backend';
import type { BILLS } from './bills';
import { DEFAULT_DISPLAY, type Display } from './display';

export interface Hardware {
  readonly model: DeviceFacts['model'];
  readonly sensor: 'face-id' | 'touch-id';
  readonly install: 'fresh' | 'upgrade-with-pin' | 'upgrade-without-pin';
}

/** What can be switched on the device, and the control of the fake device that does it. */
export const SETTERS = {
  passcode: 'setPasscode',
  enrolled: 'setEnrolled',
  biometricPermission: 'setBiometricPermission',
  keychainLocked: 'setKeychainLocked',
  diskFull: 'setDiskFull',
  keyCreationFails: 'setKeyCreationFails',
  hostSignOutFails: 'setHostSignOutFails',
} as const;

export type Switches = Readonly<Record<keyof typeof SETTERS, boolean>>;
export type Options = Pick<AppLockOptions, keyof Policy>;
export type PortCall = Parameters<FakeDevice['hang']>[0];

export interface SimulationState {
  readonly hardware: Hardware;
  readonly switches: Switches;
  readonly policy: Options;
  readonly display: Display;
  readonly device: FakeDevice;
  /** The lock of the running process; null while there is none. */
  readonly lock: AppLock | null;
  /** Counts processes, so that each gets a React tree of its own. */
  readonly launches: number;
  readonly clockRuns: boolean;
  readonly slowSignOut: boolean;
  /** Presses on the phone arrive as a click, with no touch. */
  readonly screenReader: boolean;
  /** Gives the server's answer to the token's refresh that is waiting for it. */
  readonly answerRefresh: (() => void) | null;
  readonly hanging: PortCall | null;
  readonly savedLog: ReturnType<FakeDevice['backupLog']> | null;
  /** What the host's next sign-in names. */
  readonly account: string | undefined;
  readonly backend: Backend;
  readonly bill: keyof typeof BILLS;
  /** The `enrolmentId` that the host last registered with the backend. */
  readonly registeredId: string | undefined;
  /** The latest answer that the host got from the lock. */
  readonly report: string;
  /** The page that a deep link or a notification opened in this process. */
  readonly openedPage: string | null;
}

export const OLD_PIN = '1234';

export const UNBOXED = {
  switches: {
    passcode: true,
    enrolled: true,
    biometricPermission: true,
    keychainLocked: false,
    diskFull: false,
    keyCreationFails: false,
    hostSignOutFails: false,
  },
  hanging: null,
  savedLog: null,
  registeredId: undefined,
  report: '',
};

export const AT_FIRST: Omit<SimulationState, 'device' | 'backend' | 'launches'> = {
  ...UNBOXED,
  hardware: { model: 'iphone', sensor: 'face-id', install: 'fresh' },
  policy: {},
  display: DEFAULT_DISPLAY,
  bill: 'Usual',
  lock: null,
  clockRuns: true,
  slowSignOut: false,
  screenReader: false,
  answerRefresh: null,
  account: undefined,
  openedPage: null,
};
