import type { LockEvent } from '../events';
import type { Policy } from '../policy';
import { EXPIRY_REASONS, type Method } from '../vocabulary';

export interface SavedPin {
  readonly id: number;
  readonly length: number;
  /** Present when the PIN guards a private key, for the vault. */
  readonly publicKey?: string;
}

/** How the user unlocks, and which PIN verifiers exist in the keychain. */
export interface MethodState {
  readonly current: Method | null;
  /** Under `device`, the backup PIN. */
  readonly pin: SavedPin | null;
  /** Verifiers that may exist but are not the PIN. Kept because the keychain cannot be listed. */
  readonly stalePinIds: readonly number[];
  readonly lastPinId: number;
  /** The upgrade route is open: Unlock Setup stands in for the lock screen. */
  readonly upgrading: boolean;
  /** The old version's PIN has not been erased yet. */
  readonly legacyPin: boolean;
  /** The method has outlived its session, for a sign-in that names the same account. */
  readonly keptForAccount: boolean;
}

export const NO_METHOD: MethodState = {
  current: null,
  pin: null,
  stalePinIds: [],
  lastPinId: 0,
  upgrading: false,
  legacyPin: false,
  keptForAccount: false,
};

export function hasLockScreen(method: MethodState): boolean {
  return method.current === 'pin' || method.current === 'device';
}

export function meetsPolicy({ current, pin }: MethodState, policy: Policy): boolean {
  const allowed = policy.allowedMethods.some((method) => method === current);
  return allowed && (pin === null || pin.length >= policy.pinLength);
}

export function legacyPinIsStale(method: MethodState): boolean {
  return method.legacyPin && !method.upgrading;
}

/** Names a verifier before it is written, so that a crash cannot leave one that nothing knows of. */
export function reservePin(method: MethodState): LockEvent {
  return { type: 'PinReserved', pinId: method.lastPinId + 1 };
}

/** Every choice made during an upgrade also opens the app, which has had no lock screen. */
export function selectMethod(method: MethodState, chosen: Method, keepsPin = false): LockEvent[] {
  const choice = { type: 'MethodSelected', method: chosen, previous: method.current } as const;
  const selected: LockEvent = keepsPin ? { ...choice, keepsPin } : choice;
  return method.upgrading ? [selected, { type: 'Unlocked', proof: 'upgrade' }] : [selected];
}

export function evolveMethod(method: MethodState, event: LockEvent): MethodState {
  switch (event.type) {
    case 'Installed':
      return { ...method, legacyPin: event.legacyPin };
    case 'UpgradeOffered':
      return { ...method, upgrading: true };
    case 'PinReserved':
      return {
        ...method,
        lastPinId: event.pinId,
        stalePinIds: [...method.stalePinIds, event.pinId],
      };
    case 'PinRegistered': {
      const { pinId: id, length, publicKey } = event;
      return replacePin(method, publicKey ? { id, length, publicKey } : { id, length });
    }
    case 'PinRekeyed':
      return replacePin(
        method,
        method.pin && { ...method.pin, id: event.pinId, publicKey: event.publicKey },
      );
    case 'PolicyAdopted':
      return method.current === 'device' && !event.policy.backupPin ? retirePin(method) : method;
    case 'PinErased':
      return forgetStalePin(method, event.pinId);
    case 'LegacyPinErased':
      return { ...method, legacyPin: false };
    case 'MethodSelected':
      return {
        ...(event.method === 'pin' || event.keepsPin ? method : retirePin(method)),
        current: event.method,
        upgrading: false,
      };
    case 'SignedOut': {
      if (!event.keepsMethod) return dropMethod(method);
      const expired = EXPIRY_REASONS.some((reason) => reason === event.reason);
      return { ...method, keptForAccount: method.keptForAccount || !expired };
    }
    case 'MethodDropped':
      return dropMethod(method);
    case 'SignedIn':
      return { ...method, keptForAccount: false };
    default:
      return method;
  }
}

function dropMethod(method: MethodState): MethodState {
  return { ...retirePin(method), current: null, upgrading: false, keptForAccount: false };
}

function replacePin(method: MethodState, pin: SavedPin | null): MethodState {
  return pin ? { ...forgetStalePin(retirePin(method), pin.id), pin } : method;
}

function retirePin(method: MethodState): MethodState {
  if (method.pin === null) return method;
  return { ...method, pin: null, stalePinIds: [...method.stalePinIds, method.pin.id] };
}

function forgetStalePin(method: MethodState, pinId: number): MethodState {
  return { ...method, stalePinIds: method.stalePinIds.filter((id) => id !== pinId) };
}
