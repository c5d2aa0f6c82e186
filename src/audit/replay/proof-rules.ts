import type { CheckPurpose, PromptPurpose } from '../../domain/vocabulary';
import type { Envelope } from '../../format/record';
import type { Known } from './known';
import { comesAfter, may, type Rule, type Rules } from './rule';
import { hasPad } from './screens';

const PAD_SHOWS: Record<
  CheckPurpose,
  (known: Known, record: Envelope & { backup?: true }) => boolean
> = {
  unlock: (known, record) => may(known.session, 'locked') && hasPad(known, record),
  'verify-legacy': ({ upgrading, legacyPin }) => may(upgrading, true) && may(legacyPin, true),
  'verify-current': (known, record) => may(known.session, 'open') && hasPad(known, record),
  'step-up': (known, record) =>
    may(known.stepUp, true) &&
    (record.backup
      ? may(known.method, 'device') && hasPad(known, record)
      : may(known.method, 'pin')),
};

const hasKeyInOpenApp = ({ session, method, deviceKey }: Known) =>
  may(session, 'open') && may(method, 'device') && deviceKey !== null;

const PROMPT_SHOWS: Record<PromptPurpose, (known: Known) => boolean> = {
  unlock: ({ session, method, keyLost }) =>
    may(session, 'locked') && may(method, 'device') && may(keyLost, false),
  setup: ({ session, upgrading }) => may(session, 'open') || may(upgrading, true),
  switch: ({ session, method, policy, provedFor }) =>
    may(session, 'open') &&
    may(method, 'pin') &&
    (!policy?.confirmMethodChange || may(provedFor, 'verify-current')),
  'step-up': ({ stepUp, method }) => may(stepUp, true) && may(method, 'device'),
  'verify-current': hasKeyInOpenApp,
  renew: (known) => hasKeyInOpenApp(known) && may(known.freshProof, true),
};

const ANSWERS_ATTEMPT = [
  'an attempt with the same purpose is waiting for its result',
  ({ purpose }: { purpose: CheckPurpose }, known: Known) => may(known.pending, purpose),
] as const;

const MISS_RULES: Rule<'AttemptFailed' | 'AttemptInterrupted'>[] = [
  ANSWERS_ATTEMPT,
  [
    'the attempts left are the limit less those spent',
    ({ attemptsLeft }, { spent, maxAttempts }) =>
      spent === undefined || may(maxAttempts, spent + attemptsLeft),
  ],
  [
    "the delay is the policy's for this miss",
    ({ attemptsLeft, delayMs }, { spent, policy }) => {
      if (attemptsLeft === 0) return delayMs === 0;
      if (spent === undefined || !policy) return true;
      return delayMs === (policy.missDelaysMs[spent - 1] ?? policy.missDelaysMs.at(-1) ?? 0);
    },
  ],
];

const COUNTS_HELD = [
  'its count is the number held',
  ({ count }: { count: number }, known: Known) => may(known.heldActions, count),
] as const;

export const PROOF_RULES: Rules = {
  AttemptStarted: [
    ['it is within the limit', ({ attempt, limit }) => attempt >= 1 && attempt <= limit],
    ["its limit is the policy's", ({ limit }, known) => may(known.maxAttempts, limit)],
    ['it counts on from the attempts spent', ({ attempt }, known) => may(known.spent, attempt - 1)],
    ['the attempt before it has a result', (_, known) => may(known.pending, null)],
    ['any delay has been served', (_, known) => may(known.delayMs, 0)],
    [
      'a PIN pad for its purpose can be showing',
      (record, known) => PAD_SHOWS[record.purpose](known, record),
    ],
  ],
  PinVerified: [
    ANSWERS_ATTEMPT,
    ['the attempt was stored first, in an earlier batch', (_, __, batch) => batch.length === 0],
  ],
  AttemptFailed: MISS_RULES,
  AttemptInterrupted: MISS_RULES,
  DelayServed: [
    [
      'a delay is owed, and the wait was at least as long',
      ({ waitedMs }, { delayMs = 1 }) => delayMs > 0 && waitedMs >= delayMs,
    ],
  ],
  DeviceAuthSucceeded: [
    [
      'a system prompt for its purpose can be showing',
      ({ purpose }, known) => PROMPT_SHOWS[purpose](known),
    ],
  ],
  DeviceAuthFailed: [['the user is signed in', (_, known) => known.session !== 'signed-out']],

  StepUpRequested: [
    ['the app is open', (_, known) => may(known.session, 'open')],
    ['no other step-up is waiting', (_, known) => may(known.stepUp, false)],
    [
      'details come with a challenge, under a policy with the vault',
      ({ details, challengeHash }, { policy }) =>
        !details || (challengeHash !== undefined && (!policy || policy.vault === true)),
    ],
  ],
  StepUpEnded: [
    ['a step-up is waiting', (_, known) => may(known.stepUp, true)],
    [
      'a proved step-up has its proof just before it, in the same batch',
      ({ outcome }, _, batch) =>
        outcome !== 'proved' ||
        comesAfter(batch, 'PinVerified', 'step-up') ||
        comesAfter(batch, 'DeviceAuthSucceeded', 'step-up'),
    ],
    [
      'details are granted only by a proof that names its receipt key',
      ({ outcome }, { request, lastReceiptKey }) =>
        outcome !== 'proved' || !request?.details || lastReceiptKey !== undefined,
    ],
  ],
  ActionHeld: [['the user is signed in', (_, known) => known.session !== 'signed-out']],
  ActionsReleased: [['the app is open', (_, known) => may(known.session, 'open')], COUNTS_HELD],
  ActionsDropped: [COUNTS_HELD],
};
