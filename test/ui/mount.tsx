import { createAppLock } from 'applock-kit';
import { createFakeDevice, type FakeDeviceOptions } from 'applock-kit/testing';
import { AppLockGate, SecuritySettings } from 'applock-kit/ui';
import { act, createElement, StrictMode } from 'react';
import { create } from 'react-test-renderer';
import { resetCapture } from './screen-capture';
import { atFirst, system } from './stand-in';

jest.mock('react-native', () => require('./stand-in').reactNative);
jest.mock('react-native-screens', () => require('./stand-in').screens);
jest.mock('react-native-screens/package.json', () => require('./stand-in').screensManifest);
jest.mock('expo-screen-capture', () => require('./screen-capture').screenCapture);
jest.mock('react-native-safe-area-context', () => require('./stand-in').safeArea);

// The second flag is how React Native's own Jest set-up uses the test renderer without a warning.
Object.assign(globalThis, {
  IS_REACT_ACT_ENVIRONMENT: true,
  IS_REACT_NATIVE_TEST_ENVIRONMENT: true,
});

export const PIN = '4817';

beforeEach(() => {
  jest.clearAllMocks();
  resetCapture();
  Object.assign(system, atFirst());
});

export const styleOf = (node) => Object.assign({}, ...[node.props.style].flat(Infinity));

/** The gate around a host of two marker elements, with the real lock on a fake device. */
export async function mount({
  options = {},
  hardware = {} as FakeDeviceOptions,
  props = {},
  wrap = (ports) => ports,
} = {}) {
  const device = createFakeDevice(hardware);
  const lock = createAppLock(wrap(device.ports), options);
  system.appState = () => device.appState;
  if (hardware.model === 'android') system.os = 'android';
  const gate = (changes = {}) => (
    <AppLockGate
      lock={lock}
      signIn={createElement('HostSignIn')}
      locale="en"
      {...props}
      {...changes}
    >
      {createElement('HostApp', null, <SecuritySettings />)}
    </AppLockGate>
  );
  let renderer;

  async function run(action: () => unknown) {
    await act(async () => void action());
    await act(() => lock.settled());
  }
  await run(() => {
    renderer = create(gate(), { createNodeMock: (element) => element.props });
  });

  const all = (type, under = renderer.root) => under.findAllByType(type);
  const texts = (under = renderer.root) => all('Text', under).map((text) => text.props.children);
  const button = (label) =>
    all('Pressable').findLast((node) => (node.props['aria-label'] ?? texts(node)[0]) === label);
  async function tap(...labels) {
    for (const label of labels) await run(button(label).props.onPress);
  }
  const signIn = () =>
    run(() => {
      device.signIn();
      return lock.signedIn();
    });

  return {
    device,
    lock,
    run,
    all,
    texts,
    button,
    tap,
    signIn,
    buttons: () => all('Pressable').map((node) => texts(node)[0]),
    /** The view that the gate puts around the host's screens. */
    shield: () => all('View').find((view) => view.props.onStartShouldSetResponderCapture),
    remount: () => run(() => renderer.update(<StrictMode>{gate()}</StrictMode>)),
    give: (changes) => run(() => renderer.update(gate(changes))),
    unmount: () => run(() => renderer.unmount()),
    async setUpPin() {
      await signIn();
      await run(() => lock.chooseMethod('pin'));
      await run(() => lock.submitPin(PIN));
      await run(() => lock.submitPin(PIN));
    },
  };
}
