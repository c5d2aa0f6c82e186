import { hasDetails } from '../../src/domain/aggregates/requests';
import { screenOf } from '../../src/domain/view';
import { NO_DIALOG } from '../../src/domain/dialog';
import {
  adopted,
  event,
  failed,
  fold,
  given,
  ON_DEVICE,
  ON_NONE,
  ON_PIN,
  AT_SETUP,
  started,
} from './given';

const PAYMENT = { action: 'payment', challengeHash: 'c1', details: true };
const REQUESTED = event('StepUpRequested', PAYMENT);
const PLAIN = event('StepUpRequested', { action: null });
const ended = (outcome) => event('StepUpEnded', { outcome });
const prompt = (purpose) => ({ prompt: { purpose } });
const TROUBLE = { trouble: { kind: 'failed', times: 1 } };
const CHECKING = { work: 'checking' };
const WITH_BACKUP = [...ON_DEVICE, event('PinRegistered', { pinId: 1, length: 4, backup: true })];
const screenAfter = (...history) => screenOf({ ledger: fold(...history), dialog: NO_DIALOG });

describe('a step-up with details', () => {
  test('is recorded as having them, and opens no prompt', () => {
    given(ON_PIN).when('StepUp', PAYMENT).thenEvents([REQUESTED]);
    given(ON_DEVICE, TROUBLE).when('StepUp', PAYMENT).thenEvents([REQUESTED]);
    given(ON_NONE)
      .when('StepUp', PAYMENT)
      .thenEvents([REQUESTED, ended('no-proof-possible')]);
  });

  test('without them, nothing is recorded of them, and the prompt opens at once', () => {
    given(ON_DEVICE, TROUBLE)
      .when('StepUp', { action: null, challengeHash: undefined, details: undefined })
      .thenEvents([PLAIN], { ...TROUBLE, ...prompt('step-up') });
  });

  test('covers the app until it ends', () => {
    expect(screenAfter(ON_PIN, REQUESTED)).toBe('pin-pad');
    expect(screenAfter(ON_DEVICE, REQUESTED)).toBe('device-lock');
    expect(screenAfter(ON_DEVICE, REQUESTED, ended('cancelled'))).toBe('app');
    expect(screenAfter(ON_DEVICE, REQUESTED, ended('proved'), PLAIN)).toBe('app');
    given([...ON_DEVICE, REQUESTED])
      .when('StepUp', PAYMENT)
      .thenRefused('wrong-screen');
  });

  test('leaves none to show once an older release has ended it', () => {
    const { requests } = fold(ON_DEVICE, REQUESTED);
    expect([requests, { ...requests, stepUp: false }].map(hasDetails)).toEqual([true, false]);
  });

  test('is accepted by one tap, or moved to the backup PIN', () => {
    given([...ON_DEVICE, REQUESTED])
      .when('Authenticate')
      .thenEvents([], prompt('step-up'));
    given([...ON_DEVICE, REQUESTED], prompt('step-up'))
      .when('Authenticate')
      .thenRefused('busy');
    given([...WITH_BACKUP, REQUESTED])
      .when('UsePin')
      .thenEvents([], { pad: { purpose: 'step-up' } });
  });

  test('is declined by Cancel, even under its prompt', () => {
    for (const dialog of [{}, prompt('step-up')])
      given([...ON_DEVICE, REQUESTED], dialog)
        .when('Cancel')
        .thenEvents([ended('cancelled')]);
    given([...ON_DEVICE, PLAIN], prompt('step-up'))
      .when('Cancel')
      .thenRefused('wrong-screen');
  });

  test("a Cancel that waits behind the prompt's answer withdraws that prompt, and no other", () => {
    given([...ON_DEVICE, REQUESTED], prompt('step-up'))
      .when('Withdraw', { by: 'cancel' })
      .thenEvents([]);
    given([...ON_DEVICE, PLAIN], prompt('step-up'))
      .when('Withdraw', { by: 'cancel' })
      .thenEvents([], prompt('step-up'));
    given([...ON_DEVICE, PLAIN], prompt('step-up'))
      .when('Withdraw', { by: 'closing' })
      .thenEvents([]);
  });

  test.each([
    ['details and a key', 'proved', REQUESTED, { receiptKey: 'k' }],
    ['details and no key', 'failed', REQUESTED, {}],
    ['no details and a key', 'proved', PLAIN, { receiptKey: 'k' }],
    ['no details and no key', 'proved', PLAIN, {}],
  ])('a proof with %s ends it as %s', (_, outcome, request, key) => {
    given([...ON_PIN, request, started(1, 'step-up')], CHECKING)
      .when('NoteCheckResult', { matched: true, weak: false, ...key })
      .thenEvents([event('PinVerified', { purpose: 'step-up', ...key }), ended(outcome)]);
    given([...ON_DEVICE, request], prompt('step-up'))
      .when('AnswerPrompt', { outcome: 'success', ...key })
      .thenEvents([event('DeviceAuthSucceeded', { purpose: 'step-up', ...key }), ended(outcome)]);
  });
});

describe('confirmMethodChange', () => {
  const CONFIRMING = adopted({ confirmMethodChange: true });
  const PAD = { pad: { purpose: 'verify-current', then: 'switch' } };
  const checking = [...ON_PIN, CONFIRMING, started(1, 'verify-current')];
  const verified = event('PinVerified', { purpose: 'verify-current' });

  test('asks for the PIN before a switch, unless the device cannot be used anyway', () => {
    given([...ON_PIN, CONFIRMING])
      .when('SwitchToDevice', { passcode: true })
      .thenEvents([], PAD);
    given([...ON_PIN, CONFIRMING])
      .when('SwitchToDevice', { passcode: false })
      .thenEvents([], { alert: 'no-passcode' });
    given(ON_PIN).when('SwitchToDevice', { passcode: true }).thenEvents([], prompt('switch'));
  });

  test('does not ask on Unlock Setup', () => {
    given([...AT_SETUP, CONFIRMING])
      .when('ChooseMethod', { method: 'device', passcode: true })
      .thenEvents([], prompt('setup'));
  });

  test('only the right PIN, still awaited, leads to the prompt', () => {
    given(checking, { ...PAD, ...CHECKING })
      .when('NoteCheckResult', { matched: true })
      .thenEvents([verified], prompt('switch'));
    given(checking, { ...PAD, ...CHECKING })
      .when('NoteCheckResult', { matched: false })
      .thenEvents([failed(4, { purpose: 'verify-current' })], { ...PAD, feedback: 'wrong-pin' });
    given(checking, PAD).when('NoteCheckResult', { matched: true }).thenEvents([verified], PAD);
  });

  test('the PIN for a change of PIN or a renewal leads to that', () => {
    given(checking, { pad: { purpose: 'verify-current' }, ...CHECKING })
      .when('NoteCheckResult', { matched: true })
      .thenEvents([verified], { pad: { purpose: 'create' } });
    given(checking, { pad: { purpose: 'verify-current', then: 'renew' }, ...CHECKING })
      .when('NoteCheckResult', { matched: true })
      .thenEvents([verified], prompt('renew'));
  });
});

test('a cut to the log says which records no upload had delivered', () => {
  const cut = { throughSeq: 9, throughHash: 'h9' };
  for (const fields of [cut, { ...cut, unsentFrom: 4 }])
    given(ON_PIN)
      .when('PruneLog', fields)
      .thenEvents([event('LogPruned', fields), adopted()]);
});
