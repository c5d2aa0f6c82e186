import { mount, PIN, styleOf } from './mount';
import { createElement } from 'react';
import { directionOf } from '../../src/adapters/ui/details/text-direction';
import { reactNative, system } from './stand-in';

const DETAILS = { Amount: '120.00 EUR', Account: '1234 5678 9012', Payee: 'شركة النور' };
const SHOWN = ['What you’re approving', ...Object.entries(DETAILS).flat()];
const PAD = ['Enter your PIN', ...'1234567890', 'Cancel'];
const BACKUP = { biometrics: 'current', backupPin: true };

async function opened(method, { options = {}, ...rest } = {}) {
  const ui = await mount({ options: { vault: true, ...options }, ...rest });
  if (method === 'pin') await ui.setUpPin();
  else {
    await ui.signIn();
    await ui.run(() => ui.lock.chooseMethod('device'));
    await ui.run(() => ui.device.answerPrompt('match'));
    while (ui.lock.getSnapshot().pinPad) await ui.run(() => ui.lock.submitPin(PIN));
  }
  const results = [];
  const ask = (reason = 'Pay') =>
    ui.run(async () =>
      results.push(await ui.lock.stepUp(reason, { challenge: 'nonce', details: DETAILS })),
    );
  const cover = () => ui.all('View').find(({ props }) => props.testID === 'applock-cover');
  return { ...ui, ask, results, shown: () => ui.texts(cover()) };
}

const SIGNED = [{ proved: true, outcome: 'proved', receipt: expect.any(String) }];

test('the pad shows the reason and every detail before its keys', async () => {
  const ui = await opened('pin');
  await ui.ask();
  expect(ui.shown()).toEqual(['Check and confirm', 'Pay', ...SHOWN, ...PAD]);
  expect(ui.all('Text').filter(({ props }) => props.numberOfLines)).toEqual([]);
  await ui.tap(...PIN);
  expect(ui.results).toEqual(SIGNED);
});

test('under device, the details wait for a tap, with Cancel and no Sign out', async () => {
  const ui = await opened('device');
  await ui.ask();
  const buttons = ['Confirm with Face ID', 'Cancel'];
  expect(ui.shown()).toEqual(['Check and confirm', 'Pay', ...SHOWN, ...buttons]);
  expect(ui.device.prompt).toBeNull();
  await ui.tap('Confirm with Face ID');
  await ui.run(() => ui.device.answerPrompt('match'));
  expect(ui.results).toEqual(SIGNED);
  await ui.ask();
  await ui.tap('Cancel');
  expect(ui.results[1].outcome).toBe('cancelled');
});

test('the backup PIN’s pad shows them again', async () => {
  const ui = await opened('device', { options: BACKUP });
  await ui.ask();
  await ui.tap('Use in-app PIN');
  expect(ui.shown()).toEqual(['Check and confirm', 'Pay', ...SHOWN, ...PAD]);
  await ui.tap(...PIN);
  expect(ui.results).toEqual(SIGNED);
});

test('Android’s Back declines, and does not leave the app', async () => {
  const ui = await opened('device', { hardware: { model: 'android', sensor: 'touch-id' } });
  await ui.ask();
  await ui.run(system.backListeners.at(-1));
  expect(ui.results[0].outcome).toBe('cancelled');
  expect(reactNative.BackHandler.exitApp).not.toHaveBeenCalled();
});

describe('when one request follows another with no render between', () => {
  const replace = (ui) =>
    ui.run(() => {
      void ui.lock.cancel();
      void ui.lock
        .settled()
        .then(() => ui.lock.stepUp('Next', { challenge: 'next', details: { Amount: '9 EUR' } }));
    });

  /** The gate hears nothing until the next request is there. */
  async function replaced(ui) {
    const { getSnapshot } = ui.lock;
    const before = getSnapshot();
    ui.lock.getSnapshot = () => (getSnapshot().stepUpReason === 'Next' ? getSnapshot() : before);
    await ui.give({});
    await replace(ui);
    await ui.run(() => {});
    expect(ui.shown()).toContain('9 EUR');
  }

  test('digits are forgotten, and a key held from before adds none', async () => {
    const ui = await opened('pin');
    await ui.ask();
    await ui.tap(...PIN.slice(0, 3));
    const heldKey = ui.button(PIN[3]).props.onPress;
    await replaced(ui);
    await ui.run(heldKey);
    expect(ui.all('View').map(({ props }) => props['aria-label'])).toContain(
      '0 of 4 digits entered',
    );
    expect(ui.lock.getSnapshot().stepUpReason).toBe('Next');
  });

  test('a press begun on the first opens no prompt', async () => {
    const ui = await opened('device');
    await ui.ask();
    const held = ui.button('Confirm with Face ID').props.onPress;
    await replaced(ui);
    await ui.run(held);
    expect(ui.device.prompt).toBeNull();
  });
});

test.each(['ltr', 'rtl'])('laid out %s, each text keeps its own direction', async (direction) => {
  const ui = await opened('pin', { props: { direction } });
  await ui.ask();
  for (const [text, own] of [
    ['120.00 EUR', 'ltr'],
    ['1234 5678 9012', 'ltr'],
    ['شركة النور', 'rtl'],
  ]) {
    const node = ui.all('Text').find(({ props }) => props.children === text);
    expect(styleOf(node)).toMatchObject({ writingDirection: own, direction: own });
  }
});

test.each([
  ['-0.50', 'ltr'],
  ['١٢٣', 'ltr'],
  ['Ångström شركة', 'ltr'],
  ['東京 شركة', 'ltr'],
  ['120.00 د.إ', 'rtl'],
  ['(שלום) Ltd', 'rtl'],
])('“%s” runs %s', (text, direction) => expect(directionOf(text)).toBe(direction));

test('a reason has no lines or overrides with which to imitate a detail', async () => {
  const ui = await opened('pin');
  await ui.ask('Pay\n\nAmount\u2028\u202e1.00   EUR');
  expect(ui.shown()[1]).toBe('Pay Amount 1.00 EUR');
});

test.each(['pin', 'device'])('under %s, only renderDetails replaces them', async (method) => {
  const ui = await opened(method, { props: { renderScreen: () => createElement('OwnPad') } });
  await ui.ask();
  expect(ui.all('OwnPad')).toEqual([]);
  expect(ui.shown()).toEqual(expect.arrayContaining(SHOWN));
  await ui.give({ renderDetails: ({ stepUpDetails }) => createElement('Own', stepUpDetails) });
  expect([ui.all('Own')[0].props, ui.shown()]).toEqual([DETAILS, []]);
});

test('a host’s own language stands in for the new title and button', async () => {
  const strings = { stepUpTitle: 'Bestätigen', useDevice: (name) => `Mit ${name}` };
  const ui = await opened('device', { props: { strings } });
  await ui.ask();
  expect(ui.shown()).toEqual(expect.arrayContaining(['Bestätigen', 'Mit Face ID']));
});

test('the pad before a switch to the device promises no new PIN', async () => {
  const ui = await opened('pin', { options: { confirmMethodChange: true } });
  await ui.tap('Switch to Face ID');
  expect(ui.shown().slice(0, 2)).toEqual([
    'Enter your current PIN',
    'Confirm it’s you before this change.',
  ]);
});
