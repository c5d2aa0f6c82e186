/* global print */

/** Times the launch of a returning PIN user, from loading the core to the first screen. */
module.exports = async ({ log, keychain }) => {
  // Before the fake device, which would load the core outside the timing.
  const loading = Date.now();
  const { createAppLock } = require('applock-kit');
  const loadMs = Date.now() - loading;

  const device = require('applock-kit/testing').createFakeDevice();
  device.signIn();
  device.restoreLog(log);
  for (const key of Object.keys(keychain)) await device.ports.secrets.set(key, keychain[key]);

  const starting = Date.now();
  const lock = createAppLock(device.ports);
  await lock.start();
  const { screen } = lock.getSnapshot();
  print(screen === 'pin-pad' ? loadMs + Date.now() - starting : screen);
};
