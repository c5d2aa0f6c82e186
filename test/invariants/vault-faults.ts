import { bytesToHex } from '@noble/hashes/utils.js';
import { failure, OK } from '../../src/application/api/result';
import * as lateWrites from '../../src/application/boundary/late-writes';
import { PinVerifiers } from '../../src/application/credentials/pin-verifiers';
import * as secretCipher from '../../src/application/credentials/secret-cipher';
import { SystemPrompt } from '../../src/application/credentials/system-prompt';
import { VaultKey } from '../../src/application/credentials/vault-key';
import { VaultWrites } from '../../src/application/effects/vault-writes';
import { VaultCalls } from '../../src/application/intents/vault-calls';
import { VaultRequests } from '../../src/application/intents/vault-requests';
import { Cover } from '../../src/application/state/cover';
import { VaultStore } from '../../src/application/storage/vault-store';
import * as vault from '../../src/domain/aggregates/vault';
import * as keys from '../../src/domain/rules/keys';
import {
  answer,
  ANSWER_UPDATES,
  arm,
  call,
  FETCH,
  FETCH_LATER,
  INACTIVE,
  KEYCHAIN_LOCKED,
  KILL,
  MEND,
  REFRESH,
  RIGHT,
  SIGN_IN,
  STORE,
  type,
  update,
  using,
  wait,
} from '../../src/invariants/scenario';
import { disable, replace, WITHOUT_THE_MODEL, wrap } from './plant';

const keepTheKey = () => replace(keys, 'mayHoldVaultKey', () => true);
const alwaysUnlocked = () => jest.spyOn(Cover.prototype, 'unlocked', 'get').mockReturnValue(true);

/** A vault that is only a gate: the key stays in memory, and a port's yes opens it. */
function gateOnly() {
  keepTheKey();
  jest.spyOn(VaultKey.prototype, 'isSealed', 'get').mockReturnValue(false);
}

const FAULTS = [
  {
    // The checkpoint that this spoils is overwritten within the same step.
    invariant: 'replay',
    steps: [using('none')],
    plant: () =>
      wrap(vault, 'evolveVault', (real, state, event) =>
        event.type === 'VaultReserved' ? 'reserved' : real(state, event),
      ),
  },
  {
    invariant: 'vault-proved',
    steps: [using('pin'), STORE, call('lockNow'), FETCH],
    plant: () => [keepTheKey(), alwaysUnlocked()],
  },
  {
    invariant: 'vault-proved',
    steps: [using('pin'), STORE, WITHOUT_THE_MODEL, INACTIVE, wait('inactive', 1), FETCH],
    plant: alwaysUnlocked,
  },
  {
    invariant: 'vault-proved',
    steps: [using('pin'), STORE, WITHOUT_THE_MODEL, call('lockNow'), type('forged'), FETCH],
    plant() {
      gateOnly();
      replace(PinVerifiers.prototype, 'loadKeyed', async function (verifier) {
        return async (digits) => ({ matched: await this.hasher.verify(digits, verifier) });
      });
    },
  },
  {
    invariant: 'vault-proved',
    steps: [
      using('device'),
      STORE,
      WITHOUT_THE_MODEL,
      call('lockNow'),
      call('authenticate'),
      answer('forged'),
      FETCH,
    ],
    plant() {
      gateOnly();
      replace(SystemPrompt.prototype, 'reading', async function () {
        return async (reason) => ({ outcome: await this.systemAuth.authenticate(reason) });
      });
    },
  },
  {
    invariant: 'vault-kept',
    steps: [using('pin'), STORE, KILL, RIGHT],
    plant: () => disable(VaultKey.prototype, 'shareWith'),
  },
  {
    // The old value is erased before the new one is written.
    invariant: 'vault-kept',
    steps: [using('pin'), STORE, arm({ fault: 'kill-after', call: 4 }), STORE],
    plant: () =>
      wrap(VaultStore.prototype, 'change', async function (real, index, change) {
        if (index.places[change.tag]) await this.eraseParts([index.places[change.tag]]);
        return real(index, change);
      }),
  },
  {
    // A write while locked is acknowledged, and left in memory for the unlock.
    invariant: 'vault-kept',
    steps: [using('pin'), REFRESH, call('lockNow'), ANSWER_UPDATES, KILL],
    plant: () =>
      wrap(VaultWrites.prototype, 'flush', async function (real, wanted) {
        return this.machine.state.ledger.session.status === 'locked' ? OK : real(wanted);
      }),
  },
  {
    // An update does not notice that its session has ended.
    invariant: 'vault-kept',
    steps: [using('none'), REFRESH, call('signOut'), SIGN_IN, ANSWER_UPDATES],
    plant: () => disable(VaultCalls.prototype, 'follow'),
  },
  {
    // A write that storage failed is not tried again.
    invariant: 'vault-kept',
    steps: [using('pin'), KEYCHAIN_LOCKED, STORE, MEND],
    plant: () =>
      wrap(VaultWrites.prototype, 'take', function (real, name, plain) {
        return real(name, plain).finally(() => this.forget(name));
      }),
  },
  {
    // A write that missed its deadline lands on the slot of a later one.
    invariant: 'vault-kept',
    steps: [using('pin'), arm({ fault: 'hang', call: 4 }), STORE, STORE, { do: 'answerLate' }],
    plant: () => [
      replace(lateWrites, 'undoingLateWrites', (secrets) => secrets),
      replace(VaultStore.prototype, 'watch', (_, write) => write),
    ],
  },
  {
    invariant: 'vault-answers',
    steps: [using('pin'), call('lockNow'), FETCH_LATER, RIGHT],
    plant: () => disable(VaultCalls.prototype, 'follow'),
  },
  {
    // The interim copy of the key outlasts the unlock that gives the PIN a key.
    invariant: 'vault-proved',
    options: { vault: false },
    steps: [using('pin'), update({ vault: true }), STORE, RIGHT],
    plant: () => replace(VaultKey.prototype, 'settle', async () => true),
  },
  {
    invariant: 'vault-erased',
    steps: [using('none'), STORE, call('signOut')],
    plant: () => disable(VaultStore.prototype, 'erase'),
  },
  {
    invariant: 'vault-secrecy',
    steps: [using('none'), STORE],
    plant: () =>
      replace(secretCipher, 'encryptSecret', (_origin, plain) =>
        Buffer.from(plain).toString('base64url'),
      ),
  },
  {
    invariant: 'vault-secrecy',
    steps: [using('none')],
    plant: () =>
      replace(VaultKey.prototype, 'add', function (keyPair) {
        return this.secrets.set('applock.vault.keys', bytesToHex(keyPair.privateKey));
      }),
  },
  {
    invariant: 'vault-secrecy',
    steps: [STORE],
    plant: () =>
      replace(VaultRequests.prototype, 'write', async (_name, plain) =>
        failure('locked', `${Buffer.from(plain).toString()} was refused.`),
      ),
  },
];

export const VAULT_FAULTS = FAULTS.map((each) => ({ options: { vault: true }, ...each }));
