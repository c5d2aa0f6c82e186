import { createExpoPorts } from 'applock-kit/expo';
import * as testing from 'applock-kit/testing';

/** The real adapters, on a log file and keychain items that the app's own lock never uses. */
function scratchPorts() {
  return createExpoPorts({
    namespace: 'self-check',
    hostSession: { isSignedIn: async () => false, signOut: async () => {} },
  });
}

export function silentChecks(): testing.ContractCase[] {
  return [
    ...testing.eventStoreContract(() => scratchPorts().eventStore),
    ...testing.secretStoreContract(() => scratchPorts().secrets),
    ...testing.pinHasherContract(() => scratchPorts().pinHasher),
    ...testing.deriveKeyContract(() => scratchPorts().pinHasher),
    ...testing.randomContract(() => scratchPorts().random),
    ...testing.clockContract(() => scratchPorts().clock),
    ...testing.capabilitiesContract(() => scratchPorts().capabilities),
    ...testing.lifecycleContract(() => scratchPorts().lifecycle),
  ];
}

export function promptChecks(): testing.ContractCase[] {
  return testing.systemAuthContract(() => scratchPorts().systemAuth);
}

export function protectedStoreChecks(): testing.ContractCase[] {
  return testing.protectedStoreContract(() => scratchPorts().protectedStore!, 'current');
}
