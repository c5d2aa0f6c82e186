import { act, fireEvent, screen } from '@testing-library/react-native';
import { createAppLock } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import { useEffect } from 'react';
import { Text } from 'react-native';

const PIN = '2749';

// The routers report an action that they could not handle, and React a loop, through the console.
beforeEach(() => void jest.spyOn(console, 'error').mockClear());
afterEach(() => expect(console.error).not.toHaveBeenCalled());

function RecordedPage({ phone, name, children = null }) {
  useEffect(() => {
    phone.mounts.push(name);
    if (phone.lock.getSnapshot().covered) phone.mountsUnderCover.push(name);
  }, [phone, name]);
  return (
    <>
      <Text testID="page">{name}</Text>
      {children}
    </>
  );
}

/** A host's lock on the fake device, with a record of every screen that mounts. */
export class Phone {
  device = createFakeDevice();
  lock = createAppLock(this.device.ports);
  mounts = [];
  mountsUnderCover = [];
  urlListeners = new Set<(event) => unknown>();

  /** A phone whose user has a PIN, and whose app has yet to be launched. */
  static async withPin(options = {}) {
    const phone = new Phone();
    phone.lock = createAppLock(phone.device.ports, options);
    await phone.lock.start();
    await phone.enrol('ana');
    phone.device.kill();
    phone.lock = createAppLock(phone.device.ports, options);
    return phone;
  }

  Page = (props) => <RecordedPage phone={this} {...props} />;

  addUrlListener = (_type, listener) => {
    this.urlListeners.add(listener);
    return { remove: () => this.urlListeners.delete(listener) };
  };

  /** The topmost page that a user could reach. */
  get page() {
    return screen.queryAllByTestId('page').at(-1)?.props.children ?? null;
  }

  timesMounted(name) {
    return this.mounts.filter((mounted) => mounted === name).length;
  }

  /** Does something, then lets the lock, React and the router come to rest. */
  async do(action: () => unknown = () => {}) {
    await act(async () => void (await action()));
    for (let turn = 0; turn < 8; turn += 1) {
      await act(async () => {
        await this.lock.settled();
        jest.advanceTimersByTime(1);
      });
    }
  }

  /** Rendering is asynchronous from Testing Library 14. Before it, a pause lets the lock leave `act`. */
  async afterRender(result) {
    if (typeof result.then === 'function') await result;
    await this.do();
  }

  async enrol(account) {
    this.device.signIn();
    await this.lock.signedIn({ account });
    await this.lock.chooseMethod('pin');
    await this.lock.submitPin(PIN);
    await this.lock.submitPin(PIN);
  }

  signIn = (account = 'ben') => this.do(() => this.enrol(account));
  signOut = () => this.do(() => this.lock.signOut());
  unlock = () => this.do(() => this.lock.submitPin(PIN));
  openUrl = (url) => this.do(() => this.urlListeners.forEach((listener) => listener({ url })));
  press = (text) => this.do(() => fireEvent.press(screen.getByText(text), { preventDefault() {} }));

  async leaveAndReturn() {
    await this.do(() => this.device.background());
    await this.do(() => this.device.foreground());
  }
}
