import type { FakeDevice } from './fake-device';
import { readDeviceOptions, type FakeDeviceOptions } from './options';
import { startProcess } from './process';
import { createWorld } from './world';

export type { FakeDevice, FakeDeviceOptions };

export function createFakeDevice(options?: FakeDeviceOptions): FakeDevice {
  const world = createWorld(readDeviceOptions(options));
  const { time, lifecycle, security, log, keychain, protectedItems, hangs, host } = world;
  const listeners = new Set<() => void>();
  const changed = () => [...listeners].forEach((listener) => listener());
  let running = startProcess(world, changed);

  const control =
    <Args extends unknown[]>(act: (...args: Args) => unknown) =>
    (...args: Args) => {
      act(...args);
      changed();
    };
  const restart = (meanwhile?: () => void) =>
    control(() => {
      running.end();
      meanwhile?.();
      running = startProcess(world, changed);
    });
  const resignActive = () => {
    if (lifecycle.current() === 'active') lifecycle.move('inactive');
  };

  return {
    get ports() {
      return running.ports;
    },
    get appState() {
      return lifecycle.current();
    },

    signIn: control(() => (host.hasSession = true)),
    endSession: control(() => (host.hasSession = false)),
    get hasSession() {
      return host.hasSession;
    },
    get signOuts() {
      return [...host.signOuts];
    },
    setHostSignOutFails: control((fails) => (host.signOutFails = fails)),
    get hasLegacyPin() {
      return host.legacyPin !== null;
    },

    resignActive: control(resignActive),
    background: control(() => {
      resignActive();
      lifecycle.move('background');
      security.dismiss();
    }),
    foreground: control(() => {
      if (!security.prompt) lifecycle.move('active');
    }),
    falseActive: control(() => {
      if (security.read().model === 'android' || security.prompt) return;
      if (lifecycle.current() === 'background') lifecycle.move('inactive');
      lifecycle.move('active');
    }),
    setAppState: control((state) => {
      if (!['active', 'inactive', 'background'].includes(state)) {
        throw new TypeError("An app's state is 'active', 'inactive' or 'background'.");
      }
      lifecycle.move(state);
    }),

    advance: control((ms) => time.advance(ms)),
    sleep: control((ms) => time.sleep(ms)),
    shiftWallClock: control((ms) => time.shiftWall(ms)),

    kill: restart(),
    reboot: restart(() => time.reboot()),
    reinstall: restart(() => log.uninstall()),
    restoreToNewDevice: restart(() => {
      time.reboot();
      keychain.items.clear();
      keychain.broken.clear();
      protectedItems.destroy();
      host.legacyPin = null;
    }),

    setPasscode: control((passcode) => {
      security.change({ passcode });
      if (!passcode) protectedItems.destroy();
    }),
    setEnrolled: control((enrolled) => {
      security.change({ enrolled });
      if (!enrolled) protectedItems.destroy('current');
    }),
    setBiometricPermission: control((granted) => (security.permission = granted)),
    setKeychainLocked: control((locked) => (keychain.locked = locked)),
    setDiskFull: control((full) => (log.diskFull = full)),
    setLogDamaged: control((damaged) => (log.damaged = damaged)),
    changeEnrolment: control(() => {
      security.change({ enrolled: true });
      protectedItems.destroy('current');
    }),
    loseProtectedItems: control(() => protectedItems.destroy()),
    setSensorLockedOut: control((lockedOut) => security.setLockedOut(lockedOut)),
    breakProtectedItems: control(() => protectedItems.breakAll()),
    setKeyCreationFails: control((fails) => (protectedItems.creationFails = fails)),
    breakKeystore: control((item) => {
      for (const key of keychain.items.keys()) if ((item ?? key) === key) keychain.broken.add(key);
    }),
    losePrompt: control(() => {
      if (security.read().model !== 'android' || !security.prompt) return;
      lifecycle.move('background');
      security.lose();
      protectedItems.noteLostPrompt();
    }),

    hang: control((call) => hangs.start(call)),
    stopHanging: control(() => hangs.stop()),
    answerLate: control(() => {
      hangs.stop();
      hangs.release();
    }),
    get hungCalls() {
      return hangs.waiting;
    },

    get prompt() {
      return security.prompt;
    },
    get promptCount() {
      return security.promptCount;
    },
    get promptReason() {
      return security.promptReason;
    },
    get passcodeLockedForMs() {
      return security.passcodeLockedForMs;
    },
    answerPrompt: control((answer) => security.answer(answer)),

    backupLog: () => log.backup(),
    restoreLog: control((backup) => log.restore(backup)),
    keychain: () => Object.fromEntries(keychain.items),
    protectedItems: () => protectedItems.copy(),
    get logsSetAside() {
      return [...log.setAside];
    },

    subscribe: (listener) => {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
