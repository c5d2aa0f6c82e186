import { bytesToHex } from '@noble/hashes/utils.js';
import { failure } from '../../src/application/api/result';
import * as ciphers from '../../src/application/credentials/ciphers';
import { PinVerifiers } from '../../src/application/credentials/pin-verifiers';
import { SystemPrompt } from '../../src/application/credentials/system-prompt';
import { VaultKey } from '../../src/application/credentials/vault-key';
import { VaultRequests } from '../../src/application/intents/vault-requests';
import { Cover } from '../../src/application/state/cover';
import * as vaultItems from '../../src/application/storage/vault-items';
import * as vault from '../../src/domain/aggregates/vault';
import * as keys from '../../src/domain/rules/keys';
import {
  answer,
  arm,
  call,
  FETCH,
  INACTIVE,
  KILL,
  RIGHT,
  STORE,
  type,
  using,
  wait,
} from '../../src/invariants/scenario';
import { disable, replace, WITHOUT_THE_MODEL, wrap } from './plant';

const keepTheKey = () => replace(keys, 'mayHoldVaultKey', () => true);
const alwaysUnlocked = () => jest.spyOn(Cover.prototype, 'unlocked', 'get').mockReturnValue(true);

/** A vault that is only a gate: the key stays in memory, and a port's yes opens it. */
function gateOnly() {
  keepTheKey();
  replace(VaultKey.prototype, 'readSealed', async () => null);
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
    invariant: 'vault-kept',
    steps: [using('none'), STORE, arm({ fault: 'fail-after', call: 2 }), STORE],
    plant: () =>
      wrap(vaultItems, 'replaceCiphertext', async (real, secrets, index, tag, text) => {
        if (index.places[tag]) await secrets.delete(`applock.vault.${index.places[tag][0]}.0`);
        return real(secrets, index, tag, text);
      }),
  },
  {
    invariant: 'vault-erased',
    steps: [using('none'), STORE, call('signOut')],
    plant: () => disable(vaultItems, 'eraseVault'),
  },
  {
    invariant: 'vault-secrecy',
    steps: [using('none'), STORE],
    plant: () =>
      replace(ciphers, 'encrypt', (_key, _label, plain) =>
        Buffer.from(plain).toString('base64url'),
      ),
  },
  {
    invariant: 'vault-secrecy',
    steps: [using('none')],
    plant: () =>
      replace(VaultKey.prototype, 'seal', function (key) {
        return this.secrets.set('applock.vault.keys', bytesToHex(key));
      }),
  },
  {
    invariant: 'vault-secrecy',
    steps: [STORE],
    plant: () =>
      replace(VaultRequests.prototype, 'set', async (_name, text) =>
        failure('locked', `${text} was refused.`),
      ),
  },
];

export const VAULT_FAULTS = FAULTS.map((each) => ({ ...each, options: { vault: true } }));
