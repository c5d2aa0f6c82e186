import * as z from 'zod/mini';
import { DEFAULT_POLICY, type Policy } from '../../domain/policy';
import { readSettings } from './arguments';
import { between, policyShape } from '../../format/policy-schema';

export interface AppLockOptions extends Partial<Policy> {
  /**
   * A session from before the lock meets Unlock Setup, in place of a new sign-in. It is offered once,
   * and never after a reinstall or a restore. Default off.
   */
  readonly adoptSession?: boolean;
  /** Prune the oldest records once the log holds more than this. Default `null`: keep them all. */
  readonly maxLogRecords?: number | null;
  /** What the system prompt says it is for. */
  readonly promptReason?: string;
  /** How long a port may take to answer, unless it waits on a person. Default 30 seconds. */
  readonly portTimeoutMs?: number;
  /** Hears of every failed port call and throwing listener, for the host's crash reporting. */
  readonly onError?: (error: Error) => void;
}

export interface Settings {
  readonly policy: Policy;
  readonly adoptSession: boolean;
  readonly maxLogRecords: number | null;
  readonly promptReason: string;
  readonly portTimeoutMs: number;
  /** `onError`, made safe to call. */
  readonly reportError: (error: Error) => void;
}

export const visibleText = () => z.string().check(z.regex(/\S/));

const shape = () => ({
  ...policyShape,
  adoptSession: z.boolean(),
  maxLogRecords: z.nullable(z.int().check(z.gte(50))),
  promptReason: visibleText(),
  portTimeoutMs: between(1, 600_000),
  onError: z.custom<(error: Error) => unknown>((value) => typeof value === 'function'),
});

const expected = {
  maxAttempts: 'a whole number from 1 to 10',
  awayLimitMs: 'whole milliseconds, from 1 to one day',
  gracePeriodMs: 'whole milliseconds, from 0 to one day',
  idleTimeoutMs: 'null, or whole milliseconds from one second to one day',
  missDelaysMs: 'up to nine delays in whole milliseconds that never shrink, each at most one day',
  pinLength: 'a whole number from 4 to 8',
  allowedMethods: "one or more of 'device', 'pin' and 'none', each once",
  weakPins: "'allow', 'warn' or 'refuse'",
  vault: 'true or false',
  biometrics: "'any' or 'current'",
  backupPin: 'true or false',
  confirmMethodChange: 'true or false',
  adoptSession: 'true or false',
  maxLogRecords: 'null, or a whole number of at least 50',
  promptReason: 'text that is not blank',
  portTimeoutMs: 'whole milliseconds, from 1 to ten minutes',
  onError: 'a function',
};

export function readOptions(options: unknown): Settings {
  const {
    adoptSession = false,
    maxLogRecords = null,
    promptReason = 'Unlock the app',
    portTimeoutMs = 30_000,
    onError,
    vault,
    biometrics,
    backupPin,
    confirmMethodChange,
    ...limits
  } = options === undefined ? {} : readSettings('App lock options', options, shape(), expected);

  const reportError = (error: Error) => {
    // There is nowhere left to report a reporter that throws or rejects.
    new Promise((done) => done(onError?.(error))).catch(() => undefined);
  };
  // An option that is off is left out, so that the recorded policy does not change by naming it.
  const policy = {
    ...DEFAULT_POLICY,
    ...limits,
    ...(vault && { vault }),
    ...(biometrics === 'current' && { biometrics }),
    ...(backupPin && { backupPin }),
    ...(confirmMethodChange && { confirmMethodChange }),
  };
  return { policy, adoptSession, maxLogRecords, promptReason, portTimeoutMs, reportError };
}
