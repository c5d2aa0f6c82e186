import { Owner } from '../harness/owner';
import { AbsenceTracker } from './absence-tracker';
import { AccessCheck } from './access';
import { AccountsCheck } from './accounts';
import { AttemptsCheck } from './attempts';
import { ButtonsCheck } from './buttons';
import { CredentialTracker } from './credential-tracker';
import { DetailsCheck } from './details';
import { DurabilityCheck } from './durability';
import { EnrolmentCheck } from './enrolment';
import { FalseActiveCheck } from './false-active';
import { HostCheck } from './host';
import { MethodChangeCheck } from './method-change';
import { ModelCheck } from './model';
import { PolicyCheck } from './policy';
import { ProgressCheck } from './progress';
import { ProofCheck } from './proofs';
import { ReceiptsCheck } from './receipts';
import { RecordsCheck } from './records';
import { RenewalCheck } from './renewal';
import { ReplayCheck } from './replay';
import { RequestsCheck } from './requests';
import { SecrecyCheck } from './secrecy';
import { ShownRequestCheck } from './shown-request';
import { SignOutsCheck } from './sign-outs';
import { UploadsCheck } from './uploads';
import { VaultCheck } from './vault';
import { VaultValuesCheck } from './vault-values';

/** Each comes after those that it asks. Of two that fail at one moment, the first is reported. */
export const OBSERVERS = [
  Owner,
  AbsenceTracker,
  ProofCheck,
  AttemptsCheck,
  AccessCheck,
  HostCheck,
  ReplayCheck,
  SignOutsCheck,
  RecordsCheck,
  DurabilityCheck,
  SecrecyCheck,
  PolicyCheck,
  AccountsCheck,
  RequestsCheck,
  FalseActiveCheck,
  VaultCheck,
  VaultValuesCheck,
  RenewalCheck,
  MethodChangeCheck,
  DetailsCheck,
  ShownRequestCheck,
  CredentialTracker,
  EnrolmentCheck,
  ReceiptsCheck,
  UploadsCheck,
  ButtonsCheck,
  ProgressCheck,
  ModelCheck,
] as const;

type NamesIn<Each> = Each extends { invariants: infer Sentences } ? keyof Sentences : never;

export type Invariant = NamesIn<InstanceType<(typeof OBSERVERS)[number]>>;
