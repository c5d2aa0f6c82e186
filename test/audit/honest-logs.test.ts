import fc from 'fast-check';
import { verifyAudit } from 'applock-kit/audit';
import { EVENT_TYPES } from '../../src/format/event-schema';
import { Phone, PIN, WRONG } from '../support/phone';
import { entriesOf, segmentsOf } from './support/logs';

const RUNS = Number(process.env.AUDIT_RUNS ?? 70);
const SEED = Number(process.env.AUDIT_SEED ?? 5);

const policies = fc.record(
  {
    maxAttempts: fc.integer({ min: 1, max: 5 }),
    awayLimitMs: fc.constantFrom(1000, 300_000),
    gracePeriodMs: fc.constantFrom(0, 2000),
    idleTimeoutMs: fc.constantFrom(null, 60_000),
    missDelaysMs: fc.constantFrom([], [0, 1000], [500]),
    pinLength: fc.constantFrom(4, 6),
    allowedMethods: fc.subarray(['device', 'pin', 'none'], { minLength: 1 }),
    weakPins: fc.constantFrom('allow', 'warn', 'refuse'),
    maxLogRecords: fc.constant(50),
    vault: fc.boolean(),
    biometrics: fc.constantFrom('any', 'current'),
    backupPin: fc.boolean(),
  },
  { requiredKeys: [] },
);

const fitted = (phone, pin) => pin.repeat(2).slice(0, phone.view.pinPad?.length ?? 4);

/** What the owner would do next, so that stories get far. */
async function carryOn(phone, choice) {
  const { lock, device, view } = phone;
  if (device.appState === 'background') return device.foreground();
  if (device.prompt) return device.answerPrompt('match');
  if (view.alert) return lock.confirmAlert();
  if (device.appState === 'inactive') return device.setAppState('active');
  if (view.screen === 'unavailable') return view.canStartOver ? lock.startOver() : lock.retry();
  if (view.screen === 'sign-in') {
    device.signIn();
    return lock.signedIn({ account: ['one', 'one', 'other', undefined][choice % 4] });
  }
  if (view.screen === 'setup') return lock.chooseMethod(['pin', 'device', 'none'][choice % 3]);
  if (view.screen === 'device-lock')
    return view.backupPin && choice % 2 ? lock.usePin() : lock.authenticate();
  if (view.pinPad) return lock.submitPin(fitted(phone, PIN));
  const settings = ['changePin', 'switchToDevice', 'switchToPin', 'openSetup', 'lockNow'];
  return choice % 2 ? phone.trip() : lock[settings[choice % settings.length]]();
}

const MOVES = {
  carryOn,
  miss: (phone) => phone.lock.submitPin(fitted(phone, WRONG)),
  weakPin: (phone) => phone.lock.submitPin(fitted(phone, '1111')),
  cancel: ({ lock }) => lock.cancel(),
  dismiss: ({ lock }) => lock.dismissAlert(),
  signOut: ({ lock }, choice) =>
    lock.signOut({ keepMethod: choice % 3 > 0, clearData: choice % 5 === 0 }),
  endSession: ({ device }) => device.endSession(),
  stepUp: ({ lock }, choice) =>
    void lock.stepUp('Pay', choice % 2 ? { action: 'pay', challenge: `n${choice}` } : {}),
  hold: ({ lock }, choice) =>
    void lock.whenUnlocked(() => undefined, 'other', { acrossSignIn: choice % 2 === 0 }),
  announceTrip: (phone, choice) => {
    const task = () => new Promise((resolve) => (phone.endTask = resolve));
    void phone.lock.whileAway(task, { limitMs: [1000, 120_000, 400_000][choice % 3] });
  },
  endTask: (phone) => phone.endTask?.(),
  resignActive: ({ device }) => device.resignActive(),
  falseActive: ({ device }) => device.appState === 'background' && device.falseActive(),
  usePin: ({ lock }) => lock.usePin(),
  renew: ({ lock }) => lock.renewDevice(),
  breakKey: ({ device }) => device.breakProtectedItems(),
  losePrompt: ({ device }) => device.losePrompt(),
  store: ({ lock }) => lock.vault.set('token', 'text'),
  async signOutWhileLocked(phone, choice) {
    phone.device.setKeychainLocked(true);
    await (await phone.relaunch()).lock.signOut({ keepMethod: choice % 2 === 0 });
    phone.device.setKeychainLocked(false);
  },
  loseKey: ({ device }, choice) =>
    choice % 2 ? device.changeEnrolment() : device.loseProtectedItems(),
  loseVault: ({ device }) => {
    const items = Object.keys(device.keychain()).filter((key) => key.startsWith('applock.vault'));
    return Promise.all(items.map((key) => device.ports.secrets.delete(key)));
  },
  damageLog: (phone, choice) =>
    choice % 3 === 0 && (phone.device.setLogDamaged(true), phone.relaunch()),
  refusePrompt: ({ device }, choice) => device.answerPrompt(choice % 2 ? 'cancel' : 'mismatch'),
  leave: ({ device }) => device.background(),
  wait: ({ device }, choice) => device.advance([500, 2000, 61_000, 300_001][choice % 4]),
  sleep: ({ device }) => device.sleep(4000),
  turnClockBack: ({ device }, choice) => device.shiftWallClock(choice % 2 ? -5000 : -5001),
  passcode: ({ device }, choice) => device.setPasscode(choice % 3 > 0),
  hostFails: ({ device }, choice) => device.setHostSignOutFails(choice % 3 === 0),
  hostSignsIn: ({ device }) => device.signIn(),
  kill: (phone) => phone.relaunch(),
  move: (phone, choice) => phone.relaunch(choice % 2 ? 'reinstall' : 'restoreToNewDevice'),
  update: (phone, choice, releases) => {
    phone.options = releases[choice % releases.length];
    return phone.relaunch();
  },
};

const MISHAPS = ['dies-before', 'dies-after', 'fails-before', 'fails-after', 'leaves-after'];

const steps = fc.record({
  move: fc.oneof(
    { arbitrary: fc.constant('carryOn'), weight: 3 },
    { arbitrary: fc.constantFrom('miss', 'miss', ...Object.keys(MOVES)), weight: 2 },
  ),
  choice: fc.nat(59),
  mishap: fc.oneof(
    { arbitrary: fc.constant(null), weight: 5 },
    fc.record({ kind: fc.constantFrom(...MISHAPS), call: fc.nat(6) }),
  ),
});

const told = (releases, ...moves) => [
  [{}, releases, moves.map(([move, choice = 0]) => ({ move, choice, mishap: null }))],
];
const ON = ['carryOn'];
const WITH_PIN = [ON, ON, ON, ON];

/** What chance seldom reaches in a short run: an unused trip, a delay, and a PIN that meets the vault. */
const RARE_STORIES = [
  told([{}], ...WITH_PIN, ['announceTrip'], ['endTask']),
  told([{ missDelaysMs: [500] }], ...WITH_PIN, ['kill'], ['miss'], ['wait'], ON),
  told([{}, { vault: true }], ...WITH_PIN, ['update', 1], ON),
];

/** Makes one chosen call to storage or the hasher go wrong. */
function withMishaps(phone, plan) {
  const strike = (when, mishap) => {
    if (mishap?.kind === `leaves-${when}`) phone.device.background();
    if (mishap?.kind === `fails-${when}`) throw new Error('Planted fault.');
    if (mishap?.kind !== `dies-${when}`) return;
    phone.device.kill();
    plan.died = true;
    throw new Error('Killed.');
  };
  const tapped = (port) =>
    Object.fromEntries(
      Object.keys(port).map((name) => [
        name,
        async (...args) => {
          const mishap = plan.calls++ === plan.mishap?.call ? plan.mishap : null;
          strike('before', mishap);
          const result = await port[name](...args);
          strike('after', mishap);
          return result;
        },
      ]),
    );
  phone.wrap = (ports) => ({
    ...ports,
    eventStore: tapped(ports.eventStore),
    secrets: tapped(ports.secrets),
    pinHasher: tapped(ports.pinHasher),
    hostSession: { ...ports.hostSession, account: async () => (plan.calls % 2 ? 'one' : null) },
  });
}

/** Each alone, where the replay starts blind, and all together, where it must find words for each. */
async function expectSegmentsToPass(phone, limit) {
  const texts = (await segmentsOf(phone, limit)).map(({ text }) => text);
  for (const text of texts) expect((await verifyAudit(text)).problem).toBeNull();
  for (const { text, trust } of await entriesOf(texts)) {
    expect(`${trust} ${text}`).not.toMatch(/not-intact|undefined|null|NaN|\[object/);
  }
}

test(
  'every log that the lock writes verifies, through crashes, faults and new policies',
  async () => {
    const upgrades = fc.constantFrom(undefined, { version: '3.0', pin: PIN }, { version: '3.0' });
    const stories = fc.tuple(
      fc.record({ upgradeFrom: upgrades, model: fc.constantFrom('iphone', 'iphone', 'android') }),
      fc.array(policies, { minLength: 1, maxLength: 3 }),
      fc.array(steps, { maxLength: 80, size: 'max' }),
    );
    const seen = new Set();

    async function tell([setup, releases, story]) {
      const phone = new Phone({ device: setup, options: releases[0] });
      const plan = { calls: 0, mishap: null, died: false };
      withMishaps(phone, plan);
      await phone.start();
      for (const { move, choice, mishap } of story) {
        Object.assign(plan, { calls: 0, mishap, died: false });
        await MOVES[move](phone, choice, releases);
        await phone.settle();
        plan.mishap = null;
        if (plan.died) await phone.start();
      }
      await phone.relaunch();
      if (phone.view.canStartOver) await phone.lock.startOver();

      const { lock, device } = phone;
      const publicKey = await lock.auditPublicKey();
      expect((await lock.verifyLog()).problem).toBeNull();
      expect((await verifyAudit(await lock.exportAudit(), { publicKey })).problem).toBeNull();
      expect((await verifyAudit({ store: device.ports.eventStore })).problem).toBeNull();
      const { cursor } = await lock.exportAuditSegment({ limit: 1 + (story[0]?.choice ?? 0) });
      expect(
        (await verifyAudit((await lock.exportAuditSegment({ cursor })).text)).problem,
      ).toBeNull();
      await expectSegmentsToPass(phone, 5 + ((story[1]?.choice ?? 0) % 12));
      for (const type of await phone.types()) seen.add(type);
    }

    await fc.assert(fc.asyncProperty(fc.noBias(stories), tell), {
      seed: SEED,
      numRuns: RUNS,
      examples: RARE_STORIES,
    });
    // The stories reach every type but those that need tampering, or an earlier release.
    expect(seen.size).toBeGreaterThanOrEqual(33);
    expect(EVENT_TYPES.filter((type) => !seen.has(type))).toEqual([
      'IntegrityViolated',
      'VaultUpgraded',
    ]);
    expect(seen).not.toContain('IntegrityViolated');
  },
  RUNS * 1000,
);
