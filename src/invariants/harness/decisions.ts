import type { EventType } from '../../domain/events';
import { member, type LogRecord } from '../../internal';

/** The records that the model predicts, and which of their fields. The rest are housekeeping. */
const PREDICTED: Partial<Record<EventType, readonly string[]>> = {
  Installed: [],
  Launched: [],
  Recovered: [],
  IntegrityViolated: [],
  Unlocked: ['proof'],
  Locked: ['reason'],
  Resumed: [],
  SessionExpired: ['reason'],
  AlertAcknowledged: ['alert'],
  TripAllowed: ['limitMs'],
  TripEnded: [],
  AttemptStarted: ['purpose', 'attempt'],
  PinVerified: ['purpose'],
  AttemptFailed: ['attemptsLeft', 'delayMs'],
  AttemptInterrupted: ['attemptsLeft', 'delayMs'],
  DelayServed: [],
  WeakPinRejected: ['by'],
  DeviceAuthSucceeded: [],
  DeviceAuthFailed: [],
  DeviceKeyLost: ['cause'],
  MethodSelected: ['method', 'previous'],
  MethodDropped: ['reason'],
  VaultCreated: [],
  VaultKeyLost: [],
  StepUpRequested: [],
};

export function decisionsIn(records: readonly LogRecord[]): string[] {
  return records.flatMap((record) => {
    const fields = PREDICTED[record.type]?.map((field) => String(member(record, field)));
    return fields ? [record.type, ...fields].join(' ') : [];
  });
}
