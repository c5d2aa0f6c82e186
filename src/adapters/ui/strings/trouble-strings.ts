import type { TroubleKind } from '../../../domain/vocabulary';

/** The words for a prompt that failed, for renewing biometrics, and for a fault that stays. */
export interface TroubleStrings {
  /** What happened. One `advice…` follows it, and then at most one `otherwise…`. */
  readonly troubleTitle?: (kind: TroubleKind, unlocker: string) => string;
  /** From the second failure in a row, of a prompt or of a button on the `unavailable` screen. */
  readonly failedTimes?: (times: number) => string;
  /** Under `biometrics: 'current'`, whose prompt takes no passcode. */
  readonly adviceLockedOut?: string;
  readonly advicePasscode?: string;
  readonly adviceReopen?: string;
  readonly adviceRetry?: string;
  /** On the backup PIN's pad. */
  readonly adviceEnterPin?: string;
  readonly otherwiseUsePin?: string;
  readonly otherwiseChooseAnother?: string;
  readonly otherwiseSignOut?: string;
  readonly otherwiseAskProvider?: string;
  /** After a switch or a renewal that failed. */
  readonly otherwiseUnchanged?: string;

  readonly renewTitle?: (unlocker: string) => string;
  readonly renewBody?: string;
  /** Follows `renewBody`, and stands under the settings. */
  readonly renewWarning?: (unlocker: string) => string;
  readonly renewConfirm?: string;
  readonly renewDecline?: string;
  /** The row in the settings. */
  readonly renewDevice?: (unlocker: string) => string;
  /** In place of `currentPinBody`, where the pad may lead to a new PIN or to a renewal. */
  readonly confirmChangeBody?: string;

  /** These say what came of a button on the `unavailable` screen. */
  readonly retrying?: string;
  readonly retryFailed?: string;
  readonly signOutUnfinished?: string;
  readonly startOverFailed?: string;
  readonly lastResort?: string;
}
