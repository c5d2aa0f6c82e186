import { join } from 'node:path';
import { createLegacyPin } from 'applock-kit';
import * as node from 'applock-kit/node';
import * as testing from 'applock-kit/testing';
import { logControls } from './kept-logs';
import { createAndroid } from './native/android';
import { createIphone } from './native/iphone';
import { TOOLCHAINS } from './native/launch';
import { scratchDirectory } from './scratch';

function run(cases) {
  for (const { name, run } of cases) test(name, run);
}

describe.each([
  ['iphone', 'ios'],
  ['android', 'android'],
] as const)('the fake %s', (model, platform) => {
  const device = testing.createFakeDevice({ model });
  function relaunched() {
    device.kill();
    return device.ports;
  }
  function signedIn() {
    device.signIn();
    return device.ports.hostSession;
  }
  const moves = {
    inactive: () => device.resignActive(),
    background: () => device.background(),
    active: () => device.foreground(),
  };
  const upgraded = () =>
    testing.createFakeDevice({ upgradeFrom: { version: '3.31.1', pin: '1234' } });
  run([
    ...testing.eventStoreContract(() => relaunched().eventStore),
    ...testing.secretStoreContract(() => relaunched().secrets),
    ...testing.setAsideContract(() => relaunched().eventStore, {
      kept: () => device.logsSetAside,
      damage: () => device.setLogDamaged(true),
    }),
    ...testing.pinHasherContract(() => device.ports.pinHasher),
    ...testing.deriveKeyContract(() => device.ports.pinHasher),
    ...testing.randomContract(() => device.ports.random),
    ...testing.clockContract(
      () => device.ports.clock,
      (ms) => device.advance(ms),
    ),
    ...testing.capabilitiesContract(
      () => device.ports.capabilities,
      ({ passcode, enrolled }) => {
        device.setPasscode(passcode);
        device.setEnrolled(enrolled);
      },
    ),
    ...testing.lifecycleContract(
      () => device.ports.lifecycle,
      (state) => moves[state](),
      platform,
    ),
    ...testing.systemAuthContract(
      () => device.ports.systemAuth,
      (how) => device.answerPrompt(how),
    ),
    ...(['any', 'current'] as const).flatMap((biometrics) =>
      testing.protectedStoreContract(() => device.ports.protectedStore, biometrics, {
        answer: device.answerPrompt,
        prompts: () => device.promptCount,
        changeEnrolment: device.changeEnrolment,
      }),
    ),
    ...testing.hostSessionContract(signedIn),
    ...testing.legacyPinContract(() => upgraded().ports.legacyPin, '1234'),
  ]);
});

describe('Node', () => {
  const directory = scratchDirectory();
  const logs = scratchDirectory();
  const openLog = () => node.createSqliteEventStore(join(logs, 'log.db'));
  run([
    ...testing.eventStoreContract(openLog),
    ...testing.setAsideContract(openLog, logControls(logs)),
    ...testing.secretStoreContract(() => node.createFileSecretStore(join(directory, 'secrets'))),
    ...testing.pinHasherContract(node.createNodePinHasher),
    ...testing.deriveKeyContract(node.createNodePinHasher),
    ...testing.randomContract(node.createNodeRandom),
    ...testing.clockContract(node.createNodeClock),
  ]);
});

describe.each(TOOLCHAINS)('$name', ({ portsOn }) => {
  describe.each([
    ['iOS', createIphone],
    ['Android', createAndroid],
  ])('on %s', (_, createPhone) => {
    const phone = createPhone({ quickHash: true });
    const owner = {
      answer: (how) => phone.answers.push(how),
      prompts: () => phone.prompts.length,
      changeEnrolment: phone.changeEnrolment,
    };
    const protectedStore = () => portsOn(phone).protectedStore;
    const anyContract =
      phone.os === 'ios' ? testing.protectedStoreContract : testing.refusalContract;
    run([
      ...testing.eventStoreContract(() => portsOn(phone).eventStore),
      ...testing.setAsideContract(() => portsOn(phone).eventStore, logControls(phone.directory)),
      ...testing.secretStoreContract(() => portsOn(phone).secrets),
      ...(phone.os === 'android' ? testing.abandonContract(() => portsOn(phone).secrets) : []),
      ...testing.pinHasherContract(() => portsOn(phone).pinHasher),
      ...testing.deriveKeyContract(() => portsOn(phone).pinHasher),
      ...testing.randomContract(() => portsOn(phone).random),
      ...testing.clockContract(() => portsOn(phone).clock),
      ...testing.clockContract(() => portsOn(phone, { continuousTime: Date.now }).clock),
      ...testing.capabilitiesContract(
        () => portsOn(phone).capabilities,
        (facts) => Object.assign(phone, facts),
      ),
      ...testing.lifecycleContract(() => portsOn(phone).lifecycle, phone.moveTo, phone.os),
      ...testing.systemAuthContract(() => portsOn(phone).systemAuth, owner.answer),
      ...testing.protectedStoreContract(protectedStore, 'current', owner),
      ...anyContract(protectedStore, 'any', owner),
    ]);
  });
});

describe('the upgrade adapter', () => {
  function upgraded() {
    let oldPin = '1234';
    return createLegacyPin({
      previousVersion: '3.9.0',
      hasPin: async () => oldPin !== null,
      verify: async (pin) => pin === oldPin,
      erase: async () => void (oldPin = null),
    });
  }
  run(testing.legacyPinContract(upgraded, '1234'));
});
