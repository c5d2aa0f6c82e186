export { createFakeDevice, type FakeDevice, type FakeDeviceOptions } from '../adapters/fake-device';
export * from './contracts';
export { createUnlockedLock, type UnlockedLock } from './unlocked-lock';
