import { Platform } from 'react-native';
import SignIn from '@/app/sign-in';
import { lock } from '@/lock';

// On the web nothing is mocked: expo-secure-store is its own web build, which has no functions.
test(`the README's files sign in and out on ${Platform.OS}`, async () => {
  const screenAfterRestart = async () => {
    await lock.stop();
    await lock.start();
    return lock.getSnapshot().screen;
  };
  expect(await screenAfterRestart()).toBe('sign-in');

  const button = SignIn().props.children;
  await button.props.onPress();
  if (Platform.OS !== 'web') await require('applock-kit/testing').sharedLock.unlock();
  expect(lock.getSnapshot().screen).toBe('app');
  expect(await screenAfterRestart()).toBe(Platform.OS === 'web' ? 'app' : 'pin-pad');

  expect(await lock.signOut()).toEqual({ ok: true });
  expect(await screenAfterRestart()).toBe('sign-in');
});
