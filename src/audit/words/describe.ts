import type { EventType, LockEvent, Timing } from '../../domain/events';
import type { PromptPurpose } from '../../domain/vocabulary';
import { isEventType } from '../../format/event-schema';
import type { Known } from '../replay/known';
import * as phrases from './phrases';
import { stepUpResult, whyNoProof, whyUnlocked } from './proofs';
import { counted, duration, recordRange } from './quantities';

type Wording = { [Type in EventType]: (event: LockEvent<Type>, before: Known) => string };

const { METHOD_NAMES, PURPOSES, REASONS } = phrases;

const KEPT_FOR_ACCOUNT = ['requested', 'host-session-ended'];

const promptPurpose = (purpose: PromptPurpose) =>
  purpose === 'verify-current' ? 'to prove the current key' : PURPOSES[purpose];

const timed = (timing: Timing | null) => (timing ? ` (${phrases.timingPhrase(timing)})` : '');

function costOfMiss({ attemptsLeft, delayMs }: LockEvent<'AttemptFailed' | 'AttemptInterrupted'>) {
  const wait = delayMs > 0 ? `, after a wait of ${duration(delayMs)}` : '';
  return `${counted(attemptsLeft, 'attempt')} left${wait}.`;
}

const WORDING: Wording = {
  Installed: ({ origin }) => phrases.ORIGINS[origin],
  Launched: () => 'The app was started.',
  Recovered: () => 'Storage works again after a fault.',
  PolicyAdopted: ({ policy }) => `Policy in force: ${phrases.policyPhrase(policy)}.`,
  IntegrityViolated: ({ finding }) => `The lock found tampering: ${phrases.FINDINGS[finding]}.`,
  LogPruned: ({ throughSeq, unsentFrom }) =>
    `The log was pruned through record ${throughSeq}${unsentFrom === undefined ? '' : `, and no upload had delivered ${recordRange(unsentFrom, throughSeq)}`}.`,

  UpgradeOffered: ({ legacyPin }) =>
    `Upgraded from an old version ${legacyPin ? 'with' : 'without'} a PIN: Unlock Setup stands in for the lock screen.`,
  SignedIn: ({ account }, { keptForAccount }) =>
    `Let in: the app's own sign-in succeeded${account ? `, for the account with hash ${account.slice(0, 12)}` : ''}${keptForAccount ? ', whose method was kept' : ''}.`,
  SessionNamed: ({ account }) =>
    `The app named this session's account, with hash ${account.slice(0, 12)}.`,
  Unlocked: (event, before) => `Let in: ${whyUnlocked(event, before)}.`,
  Locked: ({ reason, timing }) => `Locked: ${REASONS[reason]}${timed(timing)}.`,
  AppLeft: (_, { tripLimitMs }) =>
    `The app ${tripLimitMs ? 'was left' : 'went to the background'}, and may continue if it is back in time.`,
  Resumed: (event, before) =>
    `Let in without a proof: ${whyNoProof(event, before)}${timed(event.timing)}.`,
  TripAllowed: ({ limitMs }) =>
    `The app announced a trip: one absence of up to ${duration(limitMs)} needs no new proof.`,
  TripEnded: () => 'The announced trip was not needed.',
  SessionExpired: ({ reason, timing }) => `Session expired: ${REASONS[reason]}${timed(timing)}.`,
  SignedOut: ({ reason, keepsMethod, clearData }) =>
    `Signed out: ${REASONS[reason]}. ${keepsMethod ? `The method is kept${KEPT_FOR_ACCOUNT.includes(reason) ? ' for the same account' : ''}` : 'Method and PIN are erased'}${clearData ? ', and all app data is to be cleared' : ''}.`,
  SignOutRequested: ({ keepMethod, clearData }) =>
    `The app asked for a sign-out while the keychain was out of reach${keepMethod ? ', keeping the method' : ''}${clearData ? ', and for all its data to be cleared' : ''}.`,
  RequestSealed: () => 'The keychain is back, and that request was sealed.',
  HostSignOutConfirmed: () => 'The app confirmed that it ended its own session.',
  AlertAcknowledged: ({ alert }) => `The user closed the alert about ${phrases.NOTICES[alert]}.`,

  AttemptStarted: ({ purpose, attempt, limit, backup }) =>
    `${backup ? 'Backup ' : ''}PIN attempt ${attempt} of ${limit}, ${PURPOSES[purpose]}.`,
  PinVerified: () => 'The PIN was right.',
  AttemptFailed: (event) => `Wrong PIN: ${costOfMiss(event)}`,
  AttemptInterrupted: (event) =>
    `The app ended or failed during a PIN check, which counts as a miss: ${costOfMiss(event)}`,
  DelayServed: ({ waitedMs }) => `The wait after a miss is over (${duration(waitedMs)}).`,

  DeviceAuthSucceeded: ({ purpose }) => `The system prompt ${promptPurpose(purpose)} succeeded.`,
  DeviceAuthFailed: ({ purpose, outcome }) =>
    `The system prompt ${promptPurpose(purpose)} ${phrases.PROMPT_FAILURES[outcome]}.`,

  PinReserved: ({ pinId }) => `Saving a PIN, in slot ${pinId}.`,
  PinRegistered: ({ pinId, length, backup, publicKey }, { pin }) => {
    const name = backup ? 'backup PIN' : 'PIN';
    return `${pin ? `The ${name} was changed` : `A ${name} was saved`}: ${length} digits, in slot ${pinId}${publicKey ? ', guarding a key to the vault' : ''}.`;
  },
  PinRekeyed: ({ pinId }) =>
    `The same PIN was saved again, in slot ${pinId}, to guard a key to the vault.`,
  PinErased: ({ pinId }) => `The unused PIN in slot ${pinId} was erased.`,
  LegacyPinErased: () => "The old version's PIN was erased.",
  WeakPinRejected: ({ by }) =>
    by === 'policy'
      ? 'A new PIN was refused as too easy to guess.'
      : 'The user gave up a new PIN, after a warning that it was easy to guess.',
  MethodSelected: ({ method, previous, keepsPin }, { policy }) => {
    const name =
      method === 'device' && policy?.biometrics === 'current'
        ? phrases.BIOMETRIC_PROOF
        : METHOD_NAMES[method];
    const replaced =
      previous === method ? ', once more' : previous && `, in place of ${METHOD_NAMES[previous]}`;
    return `Method chosen: ${name}${replaced ?? ''}.${keepsPin ? ' The PIN stays, as its backup.' : ''}`;
  },
  MethodDropped: ({ reason }) =>
    `The kept method was erased: ${reason === 'other-account' ? 'this sign-in does not name its account' : 'it has no key to guard the vault with'}.`,

  DeviceKeyReserved: ({ keyId }) =>
    `Making a key for the system prompt to guard, in slot ${keyId}.`,
  DeviceKeyRegistered: ({ keyId, biometrics }) =>
    `The key in slot ${keyId} is in use. It opens to ${biometrics === 'current' ? phrases.BIOMETRIC_PROOF : phrases.DEVICE_PROOF}.`,
  DeviceKeyErased: ({ keyId }) => `The unused key in slot ${keyId} was erased.`,
  DeviceKeyLost: ({ cause }) => `The device's key is lost: ${REASONS[cause]}.`,
  VaultReserved: () => 'Making a vault for this session.',
  VaultCreated: () => 'The vault is ready.',
  VaultUpgraded: () => 'The vault, made by an earlier release, was given a key pair.',
  VaultKeyLost: () => "The vault's key is gone, and its secrets with it.",
  VaultErased: () => 'The vault and its secrets were erased.',

  StepUpRequested: ({ action, challengeHash, details }) =>
    `The app asked for a fresh proof${action ? ` before "${action}"` : ''}${challengeHash ? `, for the challenge with hash ${challengeHash.slice(0, 12)}` : ''}${details ? ', with details to be shown and signed' : ''}.`,
  StepUpEnded: stepUpResult,
  ActionHeld: ({ source, acrossSignIn }) =>
    `${phrases.ACTION_SOURCES[source]} was held until the app is open${acrossSignIn ? ', and may outlast a sign-in' : ''}.`,
  ActionsReleased: ({ count }) => `${counted(count, 'held action')} ran, now that the app is open.`,
  ActionsDropped: ({ count, reason }) =>
    `${counted(count, 'held action')} never ran, because of a ${reason === 'restart' ? reason : 'sign-out'}.`,
};

export function describe<Type extends EventType>(event: LockEvent<Type>, before: Known): string {
  if (!isEventType(event.type)) return 'An event of a later release, which is not understood here.';
  const word = WORDING[event.type] as (event: LockEvent<Type>, before: Known) => string;
  return word(event, before);
}
