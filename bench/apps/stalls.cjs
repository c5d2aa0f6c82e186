/* global print */
const { createAppLock } = require('applock-kit');
const { createFakeDevice } = require('applock-kit/testing');

/** The longest gap between two runs of a task that keeps putting itself at the back of the queue. */
function longestStall(work) {
  return new Promise((resolve, reject) => {
    let [longest, done, last] = [0, false, Date.now()];
    const probe = () => {
      const now = Date.now();
      [longest, last] = [Math.max(longest, now - last), now];
      if (done) resolve(longest);
      else setTimeout(probe, 0);
    };
    setTimeout(probe, 0);
    work().then(() => (done = true), reject);
  });
}

function must(condition, what) {
  if (!condition) throw new Error(`The benchmark did not get ${what}.`);
}

/** One process of a returning user of the vault, in which `subject` is the first thing to sign. */
async function measure({ subject, pin, log, keychain }) {
  const device = createFakeDevice();
  device.signIn();
  device.restoreLog(log);
  for (const key of Object.keys(keychain)) await device.ports.secrets.set(key, keychain[key]);
  const lock = createAppLock(device.ports, { vault: true });
  await lock.start();

  async function unlock() {
    await lock.submitPin(pin);
    must(lock.getSnapshot().screen === 'app', 'an open app');
  }
  async function receipt(options) {
    const result = lock.stepUp('Pay', { challenge: 'c', ...options });
    await lock.settled();
    await lock.submitPin(pin);
    must((await result).receipt, 'a receipt');
  }
  const subjects = {
    unlock,
    receipt: () => receipt(),
    payment: () => receipt({ details: { Amount: '120.00 EUR', Payee: 'Acme' } }),
    export: async () => must((await lock.exportAudit()).length > log.length * 200, 'the log'),
  };

  if (subject !== 'unlock') await unlock();
  const began = Date.now();
  const stall = await longestStall(subjects[subject]);
  const total = Date.now() - began;
  must((await lock.vault.get('token')).value, 'the secret');

  await lock.lockNow();
  const unlocking = Date.now();
  await unlock();
  return { stall, total, unlock: Date.now() - unlocking };
}

measure(globalThis.input).then(
  (result) => print(JSON.stringify(result)),
  (error) => print(JSON.stringify({ error: error.stack })),
);
