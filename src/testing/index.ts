export { createFakeDevice, type FakeDevice, type FakeDeviceOptions } from '../adapters/fake-device';
export * from './contracts';
export { sharedLock, type SharedLock } from './shared-lock';
export { createUnlockedLock, type UnlockedLock } from './unlocked-lock';
