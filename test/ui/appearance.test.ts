import { mount, styleOf } from './mount';
import { system } from './stand-in';

test.each([
  [{}, 'Use Face ID'],
  [{ sensor: 'touch-id' }, 'Use Touch ID'],
  [{ enrolled: false }, 'Use iPhone passcode'],
  [{ model: 'ipad', enrolled: false }, 'Use iPad passcode'],
  [{ passcode: false }, 'Use iPhone passcode'],
])('Unlock Setup on %j begins with “%s”', async (hardware, first) => {
  const ui = await mount({ hardware });
  await ui.signIn();
  expect(ui.buttons()).toEqual([first, 'Use in-app PIN', 'Skip for now']);
});

test.each([
  ['face-id', 'en', '“Face ID & Passcode”'],
  ['touch-id', 'en', '“Touch ID & Passcode”'],
  ['face-id', 'es', '«Face ID y código»'],
])('without a passcode, %s in %s points to %s', async (sensor, locale, place) => {
  const ui = await mount({ hardware: { sensor, passcode: false }, props: { locale } });
  await ui.signIn();
  await ui.run(() => ui.lock.chooseMethod('device'));
  expect(ui.texts().join()).toContain(place);
});

test.each([
  ['es', 'Omitir por ahora'],
  ['es-MX', 'Omitir por ahora'],
  ['ES_es', 'Omitir por ahora'],
  ['est', 'Skip for now'],
  ['', 'Skip for now'],
])('the locale “%s” says “%s”', async (locale, skip) => {
  const ui = await mount({ props: { locale } });
  await ui.signIn();
  expect(ui.buttons()).toContain(skip);
});

test('a host’s strings replace only what they define', async () => {
  const strings = { skip: 'Later', usePin: undefined, useDevice: (name) => `${name}, please` };
  const ui = await mount({ props: { strings } });
  await ui.signIn();
  expect(ui.buttons()).toEqual(['Face ID, please', 'Use in-app PIN', 'Later']);
});

test('right to left turns the cover round, but not the keypad', async () => {
  const ui = await mount({ props: { locale: 'he' } });
  await ui.signIn();
  await ui.tap('Use in-app PIN');
  const directionAt = (node) => styleOf(node).direction ?? directionAt(node.parent);
  expect([ui.button('Cancel'), ui.button('1')].map(directionAt)).toEqual(['rtl', 'ltr']);
});

test('the theme follows the system, and a clear background still covers', async () => {
  system.colorScheme = 'dark';
  const theme = { light: { text: 'red' }, dark: { text: 'lime', background: 'transparent' } };
  const ui = await mount({ props: { theme } });
  await ui.signIn();
  expect(styleOf(ui.all('Text')[0]).color).toBe('lime');
  const cover = ui.all('View').find((view) => view.props.testID === 'applock-cover');
  expect(styleOf(cover).backgroundColor).toMatch(/^#[0-9a-f]{6}$/);
});

test.each([0, -1, NaN])('a textScale of %d is refused by name', async (textScale) => {
  await expect(mount({ props: { textScale } })).rejects.toThrow('textScale must be a positive');
});
