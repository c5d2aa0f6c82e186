import type { AppLockOptions } from '../../index';
import { usesVault } from '../model/keys';
import type { Story } from '../story';
import {
  ABSENCES,
  FALSE_ACTIVES,
  HOST_TRIPS,
  LONG_ABSENCES,
  PROOFS_WHILE_AWAY,
  SLOW_PROMPTS,
} from './absence-errands';
import {
  answers,
  buttons,
  heldActions,
  INTENT_ERRANDS,
  INTERRUPTIONS,
  LAUNCHES,
  overtaking,
  RECEIPT,
  shortcuts,
  STORAGE_TROUBLE,
} from './errands';
import { accounts, lostKeys, secrets } from './key-errands';
import { ANDROID, KILL, OLD_ANDROID, OLD_PIN, using } from './moves';
import { OPTION_TOURS } from './option-tours';
import { all, atRest, inApp, only, prompting, unspent, upgrading } from './places';
import { setPieces } from './set-pieces';
import type { Tour } from './walk';

/**
 * Everything is tried on the host's options. Each other option gets a tour of the rules that it
 * alone reaches. The tours that cover most for least come first, so that a fault shows early.
 */
export function tours(options: AppLockOptions): (Tour | Story)[] {
  const own = (device: Story['device'], errandsAt: Tour['errandsAt']) => ({
    device,
    options,
    errandsAt,
  });
  const main = all(buttons, answers, INTERRUPTIONS, lostKeys, only(usesVault, secrets));
  const rest = only(unspent, INTENT_ERRANDS, LONG_ABSENCES, heldActions, only(atRest, LAUNCHES));
  const android = only(unspent, buttons, only(prompting, SLOW_PROMPTS), only(inApp, INTERRUPTIONS));
  return [
    own(OLD_PIN, only(upgrading, main)),
    own({}, (state) => (inApp(state) ? ABSENCES : [[using('none')]])),
    ...setPieces(),
    own({}, all(buttons, only(inApp, ABSENCES, LAUNCHES, STORAGE_TROUBLE, heldActions))),
    own(
      {},
      all(
        buttons,
        only(inApp, FALSE_ACTIVES, HOST_TRIPS, PROOFS_WHILE_AWAY, RECEIPT),
        only(prompting, SLOW_PROMPTS),
      ),
    ),
    own({}, all(buttons, only(unspent, overtaking))),
    own({ model: 'ipad' }, all(shortcuts, accounts)),
    own(OLD_ANDROID, android),
    own(ANDROID, android),
    ...OPTION_TOURS,
    own({}, main),
    own({ upgradeFrom: { version: '3.31.1' } }, only(upgrading, main, only(atRest, ABSENCES))),
    own({ upgradeFrom: { version: '3.32.0' }, sensor: 'none' }, all([[KILL]])),
    own({}, all(main, rest)),
    own(OLD_PIN, only(upgrading, main, rest)),
  ];
}
