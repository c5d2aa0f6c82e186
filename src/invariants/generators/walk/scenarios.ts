import type { AppLockOptions } from '../../../index';
import { usesVault } from '../../model/keys';
import { KILL, using, type Scenario } from '../../scenario';
import { ANDROID, OLD_ANDROID, OLD_PIN } from '../devices';
import {
  ABSENCES,
  FALSE_ACTIVES,
  HOST_TRIPS,
  LONG_ABSENCES,
  PROOFS_WHILE_AWAY,
  SLOW_PROMPTS,
} from './absence-transitions';
import { brokenForGood } from './broken-scenarios';
import { fixedScenarios } from './fixed-scenarios';
import { accounts, lostKeys, secrets } from './key-transitions';
import { OPTION_SCENARIOS } from './option-scenarios';
import { PAYMENT_WALKS } from './payment-scenarios';
import {
  answers,
  buttons,
  EVERY_INTENT,
  heldActions,
  INTERRUPTIONS,
  LAUNCHES,
  overtaking,
  RECEIPT,
  shortcuts,
  STORAGE_FAULTS,
} from './screen-transitions';
import { all, atRest, inApp, only, prompting, unspent, upgrading, type Parts } from './transitions';
import { troubleScenarios } from './trouble-scenarios';
import { exploring, type WalkScenario } from './walk';

/**
 * Everything is tried on the host's options, and each other option on the rules that it alone
 * reaches. Those that cover most for least come first, so that a failure shows early.
 *
 * On an iPhone, new and upgraded, every state gets its buttons, every answer to a prompt, a trip and
 * a kill; with no attempt spent, also every other intent and long absences. The open app gets both
 * sides of each time limit, false actives, the host's trips, accounts and damaged storage. Android
 * gets the buttons, and leaving under both kinds of prompt.
 */
export function walkScenarios(options: AppLockOptions): WalkScenario[] {
  const on = (device: Scenario['device'], ...parts: Parts) =>
    exploring({ device, options }, ...parts);
  const main = all(buttons, answers, INTERRUPTIONS, lostKeys, only(usesVault, secrets));
  const rest = only(unspent, EVERY_INTENT, LONG_ABSENCES, heldActions, only(atRest, LAUNCHES));
  const android = only(unspent, buttons, only(prompting, SLOW_PROMPTS), only(inApp, INTERRUPTIONS));
  return [
    on(OLD_PIN, only(upgrading, main)),
    on({}, (state) => (inApp(state) ? ABSENCES : [using('none')])),
    ...fixedScenarios(),
    ...troubleScenarios(),
    on({}, buttons, only(inApp, ABSENCES, LAUNCHES, STORAGE_FAULTS, heldActions)),
    on(
      {},
      buttons,
      only(inApp, FALSE_ACTIVES, HOST_TRIPS, PROOFS_WHILE_AWAY, RECEIPT),
      only(prompting, SLOW_PROMPTS),
    ),
    on({}, buttons, only(unspent, overtaking)),
    on({ model: 'ipad' }, shortcuts, accounts),
    on(OLD_ANDROID, android),
    on(ANDROID, android),
    ...OPTION_SCENARIOS,
    ...PAYMENT_WALKS,
    ...brokenForGood(options),
    on({}, main),
    on({ upgradeFrom: { version: '3.31.1' } }, only(upgrading, main, only(atRest, ABSENCES))),
    on({ upgradeFrom: { version: '3.32.0' }, sensor: 'none' }, [KILL]),
    on({}, main, rest),
    on(OLD_PIN, only(upgrading, main, rest)),
  ];
}
