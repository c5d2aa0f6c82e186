import type { Elapsed } from './elapsed';
import type { Return } from './presence';
import type { HoldRequest, StepUpRequest } from './rules/host-requests';
import type { InstallFacts, LaunchFacts } from './rules/launch';
import type { Comparison } from './rules/pin-check';
import type { Entry, PinKeys } from './rules/pin-entry';
import type { Offer, PromptAnswer } from './rules/prompt';
import type { SignOutTerms } from './rules/signing';
import type { Finding, Method, SignOutOrder } from './vocabulary';

/** A command carries every outside fact that its rule needs, so that deciding reads nothing. */
interface CommandFields {
  Install: InstallFacts;
  Launch: LaunchFacts;
  Recover: { finding: Finding | null };

  SignIn: { account?: string };
  NameSession: { account: string };
  SignOut: SignOutTerms;
  ConfirmHostSignOut: { order: SignOutOrder };

  Leave: { tripLimitMs?: number };
  Return: Return;
  AllowTrip: { limitMs: number };
  EndTrip: unknown;
  LockNow: unknown;
  NoteIdle: { idle: Elapsed };

  ChooseMethod: { method: Method } & Offer;
  ChangePin: unknown;
  SwitchToDevice: Offer;
  RenewDevice: Offer;
  SwitchToPin: unknown;
  OpenSetup: unknown;
  Cancel: unknown;
  Withdraw: { by: 'cancel' | 'closing' };
  AnswerAlert: { confirmed: boolean; offer?: Offer };

  Authenticate: unknown;
  UsePin: unknown;
  AnswerPrompt: PromptAnswer;
  NotePasscodeAbsent: unknown;

  SubmitPin: Entry;
  NoteCheckResult: Comparison;
  NotePinSaved: PinKeys;
  NotePinMissing: unknown;
  NoteWaited: { waitedMs: number };

  StepUp: StepUpRequest;
  HoldAction: HoldRequest;
  ReleaseActions: unknown;

  ReserveDeviceKey: unknown;
  NoteDeviceKeyMissing: unknown;
  ReserveVault: { publicKey: string };
  UpgradeVault: { publicKey: string };
  NoteVaultCreated: unknown;
  NoteVaultKeyMissing: unknown;

  NoteVaultErased: unknown;
  NoteDeviceKeyErased: { keyId: number };
  NotePinErased: { pinId: number };
  NoteLegacyPinErased: unknown;
  PruneLog: { throughSeq: number; throughHash: string; unsentFrom?: number };
}

export type Command = {
  [Type in keyof CommandFields]: Readonly<{ type: Type } & CommandFields[Type]>;
}[keyof CommandFields];
