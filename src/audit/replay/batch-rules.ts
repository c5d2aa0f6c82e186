import { GENESIS } from '../../format/record';
import type { Known } from './known';
import { has, may, type Batch } from './rule';

type BatchRule = readonly [requirement: string, holds: (batch: Batch, known: Known) => boolean];

/** What a decision may not leave undone. Judged on the state after the batch's last record. */
export const BATCH_RULES: readonly BatchRule[] = [
  [
    'an install starts the chain and adopts a policy',
    (batch) =>
      batch[0]?.prev !== GENESIS || (batch[0].type === 'Installed' && has(batch, 'PolicyAdopted')),
  ],
  [
    'a launch leaves the app locked or signed out',
    (batch, known) => !has(batch, 'Launched') || may(known.session, 'locked', 'signed-out'),
  ],
  [
    'an expiry or a finding of tampering signs the user out',
    (batch, known) =>
      !has(batch, 'SessionExpired', 'IntegrityViolated') || known.session === 'signed-out',
  ],
  [
    'a lost key leaves the app locked or signed out, and a lost vault signed out',
    (batch, { session }) =>
      has(batch, 'VaultKeyLost')
        ? session === 'signed-out'
        : !has(batch, 'DeviceKeyLost') || may(session, 'locked', 'signed-out'),
  ],
  [
    'a method is dropped only for a sign-in',
    (batch) => !has(batch, 'MethodDropped') || has(batch, 'SignedIn'),
  ],
  [
    'losing the last attempt signs the user out',
    (_, { spent = 0, maxAttempts = Infinity, pending, session }) =>
      spent < maxAttempts || pending !== null || session === 'signed-out',
  ],
  [
    'a method chosen during an upgrade ends the upgrade',
    (batch, known) => !has(batch, 'MethodSelected') || may(known.upgrading, false),
  ],
];
