import type { PadPurpose, Screen } from '../../index';
import { deviceFallsShort, hasBackupPin } from './keys';
import { departureOf } from './presence';
import type { State } from './state';

const OLD_PIN_LENGTH = 4;

export function padOf(model: State): PadPurpose | null {
  const pinAlone = model.pin !== null && (model.method === 'pin' || model.keyLost);
  return model.session === 'locked' && pinAlone ? 'unlock' : model.pad;
}

export function padLength(model: State): number {
  const pad = padOf(model);
  if (pad === 'create' || pad === 'repeat') return model.rules.pinLength;
  return model.pin?.length ?? OLD_PIN_LENGTH;
}

export function setupReason(model: State): string | null {
  const { upgrading, method, pin, rules, setupOpen } = model;
  if (upgrading) return 'upgrade';
  if (method === null) return 'first-time';
  const tooShort = pin !== null && pin.length < rules.pinLength;
  if (tooShort || !rules.allowedMethods.includes(method) || deviceFallsShort(model))
    return 'policy';
  return setupOpen ? 'settings' : null;
}

export function screenOf(model: State): Screen {
  if (model.power !== 'on') return model.power === 'off' ? 'starting' : 'unavailable';
  if (model.session === 'out') return 'sign-in';
  if (model.session === 'open' && departureOf(model)) return 'placeholder';
  if (padOf(model)) return 'pin-pad';
  if (model.details || (model.session === 'locked' && model.method === 'device'))
    return 'device-lock';
  return setupReason(model) ? 'setup' : 'app';
}

export function waitMs({ delayMs, delayFrom, now }: State): number {
  return Math.max(0, delayMs - (now.awake - (delayFrom ?? now.awake)));
}

/** What the user and the host should see. A field that is undefined may be anything. */
export function expectation(model: State) {
  const screen = screenOf(model);
  const up = model.power === 'on';
  const pad = screen === 'pin-pad' ? padOf(model) : null;
  const setup = screen === 'setup' ? setupReason(model) : null;
  const trouble = model.prompt ? null : model.trouble;
  const when = <Value>(known: unknown, value: Value) => (known ? value : undefined);
  return {
    screen,
    covered: model.app !== 'active' || (screen !== 'app' && screen !== 'sign-in'),
    promptShowing: model.promptShowing,
    prompting: when(up, model.prompt !== null),
    trouble: when(up, trouble && `${trouble.kind} ${trouble.times}`),
    canRenew: when(up, model.method === 'device' && model.deviceKey !== null),
    offersRenewal: when(
      up,
      !!model.renewalOffered && screen === 'app' && !model.prompt && !model.alert,
    ),
    pad: when(up, pad),
    attemptsLeft: when(pad, model.rules.maxAttempts - model.misses),
    attemptsSpent: when(up && model.session !== 'out', model.misses),
    length: when(pad, padLength(model)),
    waitSeconds: when(pad, Math.ceil(waitMs(model) / 1_000)),
    feedback: when(pad, model.feedback),
    cancellable: when(pad ?? setup, pad ? model.pad !== null : setup === 'settings'),
    backupPad: when(pad, model.backupPad),
    backupPin: when(up, hasBackupPin(model)),
    canStartOver: when(model.power === 'unavailable' && model.found === 'unusable', true),
    tripMs: when(up, model.tripMs),
    method: when(up, model.method),
    alert: when(up, model.notice ?? model.alert),
    setup: when(up, setup),
    stepUpWaiting: when(up, model.stepUp !== null),
    showsDetails: when(up, model.details),
    held: when(up, model.held.length),
    heldOnRecord: when(up, model.session === 'out' ? 0 : model.held.length),
    deviceAuth: when(up && model.deviceAuth, model.deviceAuth),
  };
}

/** What the step gave the host. */
export function outputOf(model: State) {
  return {
    accepted: model.accepted,
    refusal: model.refusal,
    orders: model.orders.join(),
    stepUpAnswers: [...model.stepUpAnswers].sort().join(),
    logged: [...model.logged].sort().join(', '),
    heldActionsRun: model.heldActionsRun,
    unknownSession: model.unknownSession,
  };
}
