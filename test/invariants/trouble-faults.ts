import { LastUnlock } from '../../src/application/state/last-unlock';
import { Journal } from '../../src/application/storage/journal';
import { Projector } from '../../src/application/view/projector';
import { accept } from '../../src/domain/decision';
import * as settings from '../../src/domain/rules/settings';
import {
  BREAK_KEY,
  breakKeystore,
  call,
  COPE,
  KILL,
  LOCKED_OUT,
  MATCH,
  RIGHT,
  using,
  wait,
} from '../../src/invariants/scenario';
import { replace, WITHOUT_THE_MODEL, wrap } from './plant';

const options = { biometrics: 'current', backupPin: true };

/** Planted faults in what the lock does about a prompt, a key or a keystore that fails. */
export const TROUBLE_FAULTS = [
  {
    // A failed prompt leaves no trouble in the snapshot.
    invariant: 'visible-result',
    options,
    steps: [using('device'), LOCKED_OUT, call('lockNow'), call('authenticate')],
    plant: () =>
      wrap(Projector.prototype, 'project', (real, mounted) => ({
        ...real(mounted),
        promptTrouble: undefined,
      })),
  },
  {
    // Starting over is refused for a broken keystore.
    invariant: 'never-shut-out',
    steps: [using('pin'), WITHOUT_THE_MODEL, breakKeystore(), KILL, COPE],
    plant: () =>
      wrap(
        Journal.prototype,
        'canStartOver',
        (real, fault) => fault.code !== 'keychain' && real(fault),
      ),
  },
  {
    invariant: 'fresh-renewal',
    options,
    steps: [using('device'), WITHOUT_THE_MODEL, KILL, MATCH, call('renewDevice'), MATCH],
    plant: () =>
      replace(settings, 'decideRenewDevice', () => accept([], { prompt: { purpose: 'renew' } })),
  },
  {
    // An offer never goes stale.
    invariant: 'fresh-renewal',
    options,
    steps: [
      ...[using('device'), WITHOUT_THE_MODEL, BREAK_KEY, KILL, call('usePin'), RIGHT],
      ...[wait('zero', 60_001), call('confirmAlert'), MATCH],
    ],
    plant: () => jest.spyOn(LastUnlock.prototype, 'isFresh', 'get').mockReturnValue(true),
  },
];
