export { createLegacyPin, type LegacyPinOptions } from './adapters/legacy-pin';
export type {
  AppLock,
  Enrolment,
  SignInOptions,
  SignOutOptions,
  StepUpResult,
} from './application/api/app-lock';
export type {
  AuditSegment,
  EventQuery,
  ExportRequest,
  LogVerdict,
  RecordedEvent,
  SegmentRequest,
  UploadOptions,
  UploadResult,
} from './application/api/log';
export type { AppLockOptions } from './application/boundary/options';
export { createAppLock, createAppLockModule } from './application/container';
export type { IntentResult } from './application/api/result';
export type { Screen, Snapshot, UnavailableCause } from './application/api/snapshot';
export type { Vault, VaultRead, VaultReadOptions } from './application/api/vault';
export { APP_LOCK, PORTS } from './application/boundary/tokens';
export type { EventType, LockEvent } from './domain/events';
export type { Policy } from './domain/policy';
export type {
  AlertKind,
  Biometrics,
  DeviceFacts,
  Method,
  PadPurpose,
  PromptOutcome,
  PromptTrouble,
  SignOutOrder,
  SignOutReason,
  UpgradeFacts,
} from './domain/vocabulary';
export type { Details } from './format/details';
export { isWeakPin } from './domain/weak-pin';
export type * from './ports';
