const SECRET = 'tökén 🔑';

/** Seals a secret, opens it in a new process, and earns a receipt: by a PIN, then by the device. */
exports.vaultJourney = async function vaultJourney(createAppLock, createFakeDevice) {
  const results = [];
  for (const method of ['pin', 'device']) {
    const device = createFakeDevice();
    let lock;

    async function launch() {
      device.kill();
      lock = createAppLock(device.ports, { vault: true });
      await lock.start();
    }
    async function prove() {
      await lock.settled();
      if (method === 'pin') await lock.submitPin('2580');
      else device.answerPrompt('match');
      await lock.settled();
    }

    await launch();
    device.signIn();
    await lock.signedIn();
    await lock.vault.set('token', SECRET);
    await lock.chooseMethod(method);
    await prove();
    if (method === 'pin') await prove();

    await launch();
    const whileLocked = (await lock.vault.get('token')).reason;
    await prove();
    const { value } = await lock.vault.get('token');
    const stepUp = lock.stepUp('Pay', { challenge: exports.CHALLENGE });
    await prove();
    const { receipt } = await stepUp;
    results.push({ method, whileLocked, value, receipt, publicKey: await lock.auditPublicKey() });
    await lock.stop();
  }
  return results;
};

exports.CHALLENGE = { payee: 'Zoë', amount: 120 };
exports.SECRET = SECRET;
