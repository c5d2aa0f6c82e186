import type { FailureReason } from '../../application/api/result';
import { member, type LogRecord } from '../../internal';
import type { expectation, outputOf } from '../model/view';
import type { Harness } from './harness';

type Expected = ReturnType<typeof expectation> & ReturnType<typeof outputOf>;
export type View = Record<keyof Expected, unknown>;

/** Where several of these apply, the specification does not say which is given. */
const BAD_MOMENTS: readonly FailureReason[] = [
  'wrong-screen',
  'busy',
  'not-started',
  'not-active',
  'unavailable',
  'sign-out-pending',
];

/** Under any other fault the lock has not got as far as the log, and need not offer to start over. */
const LOG_CAUSES = ['event-store', 'newer-format', undefined];

/** The real lock, in the model's terms. The host's first `oldOrders` sign-outs are left out. */
export function viewOf(
  { snapshot, device, effects, process, anchor }: Harness,
  oldOrders: number,
): View {
  const { pinPad, pinEntry, setup, promptTrouble } = snapshot;
  const { result } = effects;
  return {
    screen: snapshot.screen,
    covered: snapshot.covered,
    promptShowing: device.prompt !== null,
    prompting: snapshot.prompting,
    trouble: promptTrouble ? `${promptTrouble.kind} ${promptTrouble.times}` : null,
    canRenew: snapshot.canRenewDevice ?? false,
    offersRenewal: snapshot.offersRenewal ?? false,
    pad: pinPad?.purpose ?? null,
    attemptsLeft: pinPad?.attemptsLeft,
    attemptsSpent: anchor?.ledger.attempts.spent,
    length: pinEntry?.length,
    waitSeconds: pinEntry?.waitSeconds,
    feedback: pinEntry?.feedback,
    cancellable: (pinEntry ?? setup)?.cancellable,
    backupPad: pinEntry?.backup ?? false,
    backupPin: snapshot.backupPin ?? false,
    canStartOver: snapshot.canStartOver ?? !LOG_CAUSES.includes(snapshot.unavailable?.cause),
    tripMs: anchor?.ledger.requests.tripLimitMs ?? 0,
    method: snapshot.method,
    alert: snapshot.alert?.kind ?? null,
    setup: setup?.reason ?? null,
    stepUpWaiting: process.stepUps.size > 0,
    showsDetails: snapshot.stepUpDetails !== undefined,
    held: process.held.size,
    heldOnRecord: anchor?.ledger.requests.heldActions,
    deviceAuth: snapshot.deviceAuth,
    accepted: result?.ok ?? null,
    refusal: result?.ok === false && !BAD_MOMENTS.includes(result.reason) ? result.reason : null,
    orders: device.signOuts
      .slice(oldOrders)
      .map(({ reason, clearData }) => reason + (clearData ? ', clearing data' : ''))
      .join(),
    stepUpAnswers: [...effects.stepUpAnswers].sort().join(),
    logged: decisionsIn(effects.records).sort().join(', '),
    heldActionsRun: effects.heldActionsRun,
    unknownSession: effects.unknownSession,
  };
}

/** The records that the model predicts, and which of their fields. The rest are housekeeping. */
const PREDICTED: Partial<Record<LogRecord['type'], readonly string[]>> = {
  Installed: [],
  Launched: [],
  Recovered: [],
  IntegrityViolated: [],
  SessionNamed: [],
  Unlocked: ['proof'],
  Locked: ['reason'],
  Resumed: [],
  SessionExpired: ['reason'],
  AlertAcknowledged: ['alert'],
  TripAllowed: ['limitMs'],
  TripEnded: [],
  AttemptStarted: ['purpose', 'attempt', 'backup'],
  PinVerified: ['purpose'],
  AttemptFailed: ['attemptsLeft', 'delayMs'],
  AttemptInterrupted: ['attemptsLeft', 'delayMs'],
  DelayServed: [],
  WeakPinRejected: ['by'],
  DeviceAuthSucceeded: [],
  DeviceAuthFailed: [],
  DeviceKeyRegistered: ['biometrics'],
  DeviceKeyLost: ['cause'],
  MethodSelected: ['method', 'previous'],
  MethodDropped: ['reason'],
  VaultCreated: [],
  VaultKeyLost: [],
  StepUpRequested: ['details'],
};

function decisionsIn(records: readonly LogRecord[]): string[] {
  return records.flatMap((record) => {
    const fields = PREDICTED[record.type]?.map((field) => String(member(record, field)));
    return fields ? [record.type, ...fields].join(' ') : [];
  });
}
