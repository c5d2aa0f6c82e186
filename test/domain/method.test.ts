import {
  adopted,
  AT_SETUP,
  DEVICE_LOCKED,
  event,
  fold,
  given,
  ON_DEVICE,
  ON_NONE,
  ON_PIN,
  PIN_LOCKED,
  selected,
  signedOut,
  upgrading,
} from './given';

const choice = (method, passcode = true) => ['ChooseMethod', { method, passcode }] as const;
const entry = (fields = {}) =>
  ['SubmitPin', { length: 4, weak: false, repeatsFirst: false, ...fields }] as const;
const answer = (outcome) => ['AnswerPrompt', { outcome }] as const;
const prompt = (purpose) => ({ prompt: { purpose } });
const CREATE = { pad: { purpose: 'create' } };
const REPEAT = { pad: { purpose: 'repeat' } };
const OPENED = event('Unlocked', { proof: 'upgrade' });

describe('choosing a method', () => {
  test('on a fresh install', () => {
    given(AT_SETUP)
      .when(...choice('none'))
      .thenEvents([selected('none')]);
    given(AT_SETUP)
      .when(...choice('pin'))
      .thenEvents([], CREATE);
    given(AT_SETUP)
      .when(...choice('device'))
      .thenEvents([], prompt('setup'));
    given(AT_SETUP)
      .when(...choice('device', false))
      .thenEvents([], { alert: 'no-passcode' });
  });

  test.each(['pin', 'none'])('%s asks for the old PIN during an upgrade', (then) => {
    given(upgrading(true))
      .when(...choice(then))
      .thenEvents([], { pad: { purpose: 'verify-legacy', then } });
  });

  test('asks for no old PIN where there is none, or the route is closed', () => {
    given(upgrading(false))
      .when(...choice('none'))
      .thenEvents([selected('none'), OPENED]);
    given([upgrading(true), signedOut('requested'), event('SignedIn')])
      .when(...choice('pin'))
      .thenEvents([], CREATE);
  });

  test('is refused off the screen, under an alert or a prompt, and against the policy', () => {
    given(ON_PIN)
      .when(...choice('none'))
      .thenRefused('wrong-screen');
    given(AT_SETUP, { alert: 'no-passcode' })
      .when(...choice('none'))
      .thenRefused('wrong-screen');
    given(AT_SETUP, prompt('setup'))
      .when(...choice('none'))
      .thenRefused('busy');
    given([AT_SETUP, adopted({ allowedMethods: ['pin'] })])
      .when(...choice('none'))
      .thenRefused('not-allowed');
  });
});

describe('a new PIN', () => {
  const reserved = (pinId) => event('PinReserved', { pinId });
  const registered = (pinId) => event('PinRegistered', { pinId, length: 4 });

  test('is entered twice, and named before its verifier is written', () => {
    given(AT_SETUP, { ...CREATE, feedback: 'mismatch' })
      .when(...entry())
      .thenEvents([], REPEAT);
    given(AT_SETUP, REPEAT)
      .when(...entry())
      .thenEvents([], { ...CREATE, feedback: 'mismatch' });
    given(ON_PIN, REPEAT)
      .when(...entry({ repeatsFirst: true }))
      .thenEvents([reserved(2)], { ...REPEAT, work: 'saving' });
  });

  test('becomes the method once it is saved', () => {
    const saving = { ...REPEAT, work: 'saving' };
    given([ON_NONE, reserved(1)], saving)
      .when('NotePinSaved')
      .thenEvents([registered(1), selected('pin', 'none')]);
    given([ON_PIN, reserved(2)], saving)
      .when('NotePinSaved')
      .thenEvents([registered(2)]);
    given([ON_PIN, reserved(2)])
      .when('NotePinSaved')
      .thenRefused('wrong-screen');
    given([ON_PIN, reserved(2)], saving)
      .when('Cancel')
      .thenRefused('busy');
  });

  test('that is weak meets the policy', () => {
    const under = (weakPins, dialog = {}) =>
      given([AT_SETUP, adopted({ weakPins })], { ...CREATE, ...dialog });
    const rejected = (by) => [event('WeakPinRejected', { by })];
    const refused = { ...CREATE, feedback: 'weak-pin' };
    const warned = { ...CREATE, alert: 'weak-pin' };
    under('allow')
      .when(...entry({ weak: true }))
      .thenEvents([], REPEAT);
    under('refuse')
      .when(...entry())
      .thenEvents([], REPEAT);
    under('refuse')
      .when(...entry({ weak: true }))
      .thenEvents(rejected('policy'), refused);
    under('warn', refused)
      .when(...entry({ weak: true }))
      .thenEvents([], warned);
    under('warn', warned).when('AnswerAlert', { confirmed: true }).thenEvents([], REPEAT);
    under('warn', warned)
      .when('AnswerAlert', { confirmed: false })
      .thenEvents(rejected('user'), refused);
  });

  test.each([
    ['reserved', [reserved(2)], 1, [2]],
    ['replaced', [reserved(2), registered(2)], 2, [1]],
    ['switched away from', [selected('device')], undefined, [1]],
    ['signed out', [reserved(2), signedOut('requested')], undefined, [2, 1]],
    ['erased', [reserved(2), reserved(3), event('PinErased', { pinId: 2 })], 1, [3]],
  ])('leaves the right verifiers to erase once %s', (_, events, id, stale) => {
    const { pin, stalePinIds } = fold(ON_PIN, events).method;
    expect([pin?.id, stalePinIds]).toEqual([id, stale]);
  });

  test('erasing is recorded', () => {
    given(ON_PIN)
      .when('NotePinErased', { pinId: 7 })
      .thenEvents([event('PinErased', { pinId: 7 })]);
    given(ON_PIN)
      .when('NoteLegacyPinErased')
      .thenEvents([event('LegacyPinErased')]);
  });
});

describe('the system prompt', () => {
  const succeeded = (purpose) => event('DeviceAuthSucceeded', { purpose });
  const failed = (purpose, outcome) => event('DeviceAuthFailed', { purpose, outcome });

  test('grants what it was asked for', () => {
    given(DEVICE_LOCKED, prompt('unlock'))
      .when(...answer('success'))
      .thenEvents([succeeded('unlock'), event('Unlocked', { proof: 'device' })]);
    given(upgrading(true), prompt('setup'))
      .when(...answer('success'))
      .thenEvents([succeeded('setup'), selected('device'), OPENED]);
    given(ON_PIN, prompt('switch'))
      .when(...answer('success'))
      .thenEvents([succeeded('switch'), selected('device', 'pin')]);
    given(DEVICE_LOCKED)
      .when(...answer('success'))
      .thenRefused('wrong-screen');
  });

  test('can fail and be asked for again', () => {
    given(DEVICE_LOCKED, prompt('unlock'))
      .when(...answer('failed'))
      .thenEvents([failed('unlock', 'failed')], { trouble: { kind: 'failed', times: 1 } });
    given(DEVICE_LOCKED).when('Authenticate').thenEvents([], prompt('unlock'));
    given(PIN_LOCKED).when('Authenticate').thenRefused('wrong-screen');
  });

  test.each([
    ['success', succeeded('step-up'), 'proved'],
    ['cancelled', failed('step-up', 'cancelled'), 'cancelled'],
    ['error', failed('step-up', 'error'), 'failed'],
  ])('ends a step-up on %s', (given_, first, outcome) => {
    given([ON_DEVICE, event('StepUpRequested')], prompt('step-up'))
      .when(...answer(given_))
      .thenEvents([first, event('StepUpEnded', { outcome })], {
        trouble: given_ === 'error' ? { kind: 'error', times: 1 } : null,
      });
  });

  test('without a passcode signs out only a user of the method device', () => {
    given(DEVICE_LOCKED, prompt('unlock'))
      .when(...answer('no-passcode'))
      .thenEvents([failed('unlock', 'no-passcode'), signedOut('passcode-removed')]);
    given(ON_PIN, prompt('switch'))
      .when(...answer('no-passcode'))
      .thenEvents([failed('switch', 'no-passcode')], { alert: 'no-passcode' });
    given(ON_DEVICE)
      .when('NotePasscodeAbsent')
      .thenEvents([signedOut('passcode-removed')]);
    given(ON_PIN).when('NotePasscodeAbsent').thenEvents([]);
  });
});

describe('settings', () => {
  test('each belongs to one method, in the open app', () => {
    given(ON_PIN)
      .when('ChangePin')
      .thenEvents([], { pad: { purpose: 'verify-current' } });
    given(ON_PIN).when('SwitchToDevice', { passcode: true }).thenEvents([], prompt('switch'));
    given(ON_DEVICE).when('SwitchToPin').thenEvents([], { alert: 'switch-to-pin' });
    given(ON_NONE).when('OpenSetup').thenEvents([], { setupOpen: true });
    given(ON_NONE).when('ChangePin').thenRefused('wrong-screen');
    given(PIN_LOCKED).when('ChangePin').thenRefused('wrong-screen');
    given([ON_DEVICE, adopted({ allowedMethods: ['device'] })])
      .when('SwitchToPin')
      .thenRefused('not-allowed');
  });

  test('only confirming the switch to a PIN signs out', () => {
    const asked = given(ON_DEVICE, { alert: 'switch-to-pin' });
    asked
      .when('AnswerAlert', { confirmed: true })
      .thenEvents([signedOut('switch-to-pin', { clearData: true })]);
    asked.when('AnswerAlert', { confirmed: false }).thenEvents([]);
    given(ON_PIN, { alert: 'no-passcode' }).when('AnswerAlert', { confirmed: true }).thenEvents([]);
    given(ON_PIN).when('AnswerAlert', { confirmed: true }).thenRefused('wrong-screen');
  });

  test('cancel goes back one screen, where there is one', () => {
    given(ON_NONE, { setupOpen: true, ...CREATE, feedback: 'mismatch' })
      .when('Cancel')
      .thenEvents([], { setupOpen: true });
    given(ON_NONE, { setupOpen: true }).when('Cancel').thenEvents([]);
    given(AT_SETUP).when('Cancel').thenRefused('wrong-screen');
    given(PIN_LOCKED).when('Cancel').thenRefused('wrong-screen');
  });
});
