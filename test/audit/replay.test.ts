import { verifyAudit } from 'applock-kit/audit';
import { forge, ZEROS } from './support/forge';
import * as h from './support/histories';
import { allRequirements } from './support/requirements';

const { atPinPad, atSetup, event, fresh, upgrading, withDevice, withNone, withPin } = h;

const GRACE = { gracePeriodMs: 30_000 };
const DELAYS = { missDelaysMs: [1000] };
const STEP_UP = event('StepUpRequested', { action: null });
const PROVED = event('StepUpEnded', { outcome: 'proved' });
const HELD = event('ActionHeld', { source: 'other' });
const EXPIRED = event('SessionExpired', { reason: 'inactivity', timing: null });
const pruned = (throughSeq) => event('LogPruned', { throughSeq, throughHash: ZEROS });
const away = (history) => [...history, [h.LEFT]];
const trying = (history) => [...history, [h.started(1)]];
const owing = [...trying(atPinPad(DELAYS)), [h.failed(4, 1000)]];
const lastTry = [...atPinPad(), ...h.misses(4), [h.started(5)]];

/** An honest history, a batch whose last record is impossible after it, and the rule it breaks. */
const IMPOSSIBLE = [
  [withPin(), [h.installed('restore')], 'it starts a chain'],
  [[], [h.SIGNED_IN], 'an install starts the chain'],
  [[], [h.installed()], 'adopts a policy'],
  [withPin(), [h.adopted({ maxAttempts: 10 })], 'the policy changes only'],
  [withPin(), [pruned(2), h.adopted({ maxAttempts: 10 })], 'the policy changes only'],
  [withPin(), [pruned(7)], 'it prunes only earlier'],
  [fresh(), [event('UpgradeOffered', { legacyPin: false })], 'part of a fresh install'],
  [atPinPad(), [h.SIGNED_IN], 'the user is signed out'],
  [[...withPin(), [h.signedOut('requested')]], [h.SIGNED_IN], 'the host has confirmed'],
  [withPin(), [h.unlocked('pin')], 'the app is locked'],
  [atPinPad(), [h.unlocked('pin')], 'its proof comes just before'],
  [atPinPad(), [h.unlocked('upgrade')], 'its proof comes just before'],
  [[...trying(atPinPad()), [h.verified()]], [h.unlocked('pin')], 'its proof comes just before'],
  [trying(atPinPad()), [h.verified(), h.unlocked('device')], 'its proof comes just before'],
  [fresh(), [h.LOCKED], 'the app is open or away'],
  [withNone(), [h.LOCKED], 'the method has a lock screen'],
  [atPinPad(), [h.LEFT], 'the app is open'],
  [withPin(), [h.LEFT], 'has a grace period'],
  [atPinPad(), [h.resumed(1)], 'the app is away'],
  [away(withPin(GRACE)), [h.resumed(40_000)], "its limit is the policy's"],
  [away(withNone()), [h.resumed(300_001, 0)], 'both clocks'],
  [away(withNone()), [h.resumed(300_000, 300_001)], 'both clocks'],
  [away(withNone()), [h.resumed(0, 5001)], 'both clocks'],
  [away(withNone()), [h.resumed(0, -1)], 'both clocks'],
  [withPin(), [EXPIRED], 'the method has no lock screen'],
  [withNone(), [EXPIRED], 'an expiry or a finding'],
  [withPin(), [event('IntegrityViolated', { finding: 'edited' })], 'an expiry or a finding'],
  [withPin(), [h.signedOut('requested', true)], 'only an expiry keeps'],
  [atPinPad(), [h.signedOut('too-many-attempts')], 'a lockout comes after'],
  [fresh(), [h.CONFIRMED], 'a sign-out awaits'],
  [withPin(), [event('AlertAcknowledged', { alert: 'integrity' })], 'the user is signed out'],
  [withNone(), [h.LAUNCHED], 'a launch leaves'],
  [withPin(), [h.LAUNCHED], 'a launch leaves'],

  [lastTry, [h.started(6)], 'it is within the limit'],
  [lastTry, [h.failed(0)], 'losing the last attempt'],
  [atPinPad(), [h.started(1, 'unlock', 6)], "its limit is the policy's"],
  [[...atPinPad(), ...h.misses(2), [h.LAUNCHED]], [h.started(1)], 'it counts on'],
  [trying(atPinPad()), [h.started(2)], 'has a result'],
  [owing, [h.started(2)], 'any delay has been served'],
  [owing, [event('DelayServed', { waitedMs: 999 })], 'a delay is owed'],
  [[...withDevice(), [h.LOCKED]], [h.started(1)], 'a PIN pad for its purpose'],
  [atPinPad(), [h.started(1, 'verify-current')], 'a PIN pad for its purpose'],
  [atPinPad(), [h.started(1, 'verify-legacy')], 'a PIN pad for its purpose'],
  [withPin(), [h.started(1, 'step-up')], 'a PIN pad for its purpose'],
  [atPinPad(), [h.verified()], 'is waiting for its result'],
  [atPinPad(), [h.started(1), h.verified()], 'the attempt was stored first'],
  ...['AttemptFailed', 'AttemptInterrupted'].flatMap((type) => [
    [atPinPad(), [h.failed(4, 0, type)], 'is waiting for its result'],
    [trying(atPinPad()), [h.failed(5, 0, type)], 'the attempts left'],
    [trying(atPinPad(DELAYS)), [h.failed(4, 0, type)], "the delay is the policy's"],
  ]),
  ...['unlock', 'setup', 'switch', 'step-up'].map((purpose) => [
    atPinPad(),
    [h.prompted(purpose)],
    'a system prompt for its purpose',
  ]),
  [fresh(), [event('DeviceAuthFailed', { purpose: 'setup', outcome: 'failed' })], 'is signed in'],

  [atPinPad(), [STEP_UP], 'the app is open'],
  [withPin(), [STEP_UP, STEP_UP], 'no other step-up'],
  [withPin(), [PROVED], 'a step-up is waiting'],
  [withPin(), [STEP_UP, PROVED], 'a proved step-up has its proof'],
  [fresh(), [HELD], 'is signed in'],
  [atPinPad(), [HELD, event('ActionsReleased', { count: 1 })], 'the app is open'],
  [withPin(), [HELD, event('ActionsReleased', { count: 2 })], 'the number held'],
  [withPin(), [event('ActionsDropped', { count: 1, reason: 'restart' })], 'the number held'],

  [atPinPad(), [h.reserved(2)], 'or an upgrade is under way'],
  [upgrading(), [h.reserved()], "an old version's PIN was verified"],
  [withPin(), [h.reserved(2)], 'the current PIN was verified'],
  [withPin(), [h.registered(2)], 'reserved in this flow'],
  [atSetup({ pinLength: 6 }), [h.reserved(), h.registered()], "its length is the policy's"],
  [withPin(), [event('PinErased', { pinId: 1 })], 'not the current PIN'],
  [upgrading(), [event('LegacyPinErased')], 'no upgrade is under way'],
  [atSetup({ weakPins: 'warn' }), [event('WeakPinRejected', { by: 'policy' })], 'refuses weak'],
  [atPinPad(), [h.selected('none', 'pin')], 'or an upgrade is under way'],
  [withPin(), [h.selected('none')], 'the method that it replaces'],
  [atSetup({ allowedMethods: ['pin'] }), [h.selected('none')], 'the policy allows'],
  [atSetup(), [h.selected('device')], 'that it needs comes just before'],
  [atSetup(), [h.selected('pin')], 'that it needs comes just before'],
  [upgrading(), [h.selected('none')], 'that it needs comes just before'],
  [withPin(), [h.selected('none', 'pin')], 'it is chosen on Unlock Setup'],
  [upgrading(false), [h.selected('none')], 'ends the upgrade'],
  [withPin(), Array(65).fill(HELD), 'at most 64 records'],
];

const KEY = 'ef'.repeat(32);
const [ONE, OTHER] = ['a1', 'b2'].map((byte) => byte.repeat(32));
const VAULT = { vault: true };
const CURRENT = { biometrics: 'current' };
const BACKUP = { backupPin: true };
const trip = (limitMs = 120_000) => event('TripAllowed', { limitMs });
const lockedFor = (reason) => event('Locked', { reason, timing: null });
const signedInAs = (account) => event('SignedIn', { account });
const keyReserved = (keyId = 1) => event('DeviceKeyReserved', { keyId });
const keyMade = (biometrics = 'current', keyId = 1) =>
  event('DeviceKeyRegistered', { keyId, publicKey: KEY, biometrics });
const keyLost = (cause = 'biometrics-changed') => event('DeviceKeyLost', { cause });
const rekeyed = (pinId) => event('PinRekeyed', { pinId, publicKey: KEY });
const DROPPED = event('MethodDropped', { reason: 'other-account' });
const asOne = [...fresh(), [signedInAs(ONE)], [h.selected('none')]];
const kept = [...asOne, [h.signedOut('requested', true)], [h.CONFIRMED]];
const makingKey = (policy = CURRENT) => [...atSetup(policy), [keyReserved()]];
const withKey = (policy?) => [
  ...makingKey(policy),
  [h.prompted('setup'), keyMade(), h.selected('device')],
];
const withBackup = [
  ...withKey({ ...CURRENT, ...BACKUP }),
  [h.reserved()],
  [{ ...h.registered(), backup: true }],
];
const withKeyedPin = [
  ...atSetup(VAULT),
  [h.reserved()],
  [{ ...h.registered(), publicKey: KEY }, h.selected('pin')],
];
const withVault = [...atSetup(VAULT), [event('VaultReserved')], [event('VaultCreated')]];
const rekeying = [
  ...trying([...atPinPad(), [h.LAUNCHED, h.adopted(VAULT)]]),
  [h.verified(), h.reserved(2)],
];

/** The same, in format 2. */
const IMPOSSIBLE_IN_2 = [
  [atPinPad(), [trip()], 'the app is open'],
  [withPin(), [trip(86_400_001)], 'from 1 ms to a day'],
  [withPin(), [event('TripEnded')], 'a trip is allowed'],
  [withPin(), [h.LEFT], 'or a trip is allowed'],
  [[...withPin(), [trip()], [event('TripEnded')]], [h.LEFT], 'or a trip is allowed'],
  [
    [...withPin(), [trip()], [h.LEFT], [h.resumed(1, 1, 120_000)]],
    [h.LEFT],
    'or a trip is allowed',
  ],
  [[...withPin(), [trip()], [h.LEFT]], [h.resumed(1, 1, 120_001)], "or the trip's"],
  [away(withPin(GRACE)), [lockedFor('trip-too-long')], 'had been allowed'],

  [withPin(), [h.signedOut('requested', true)], 'kept for an account'],
  [asOne, [h.signedOut('integrity', true)], 'kept for an account'],
  [kept, [signedInAs(OTHER)], 'only to that account'],
  [kept, [h.SIGNED_IN], 'only to that account'],
  [asOne, [DROPPED], 'with a method kept'],
  [kept, [DROPPED], 'dropped only for a sign-in'],

  [[...withDevice(BACKUP), [h.LOCKED]], [h.started(1)], 'a PIN pad for its purpose'],
  [[...withBackup, [STEP_UP]], [h.started(1, 'step-up')], 'a PIN pad for its purpose'],
  [
    [...withBackup, [h.LAUNCHED, h.adopted(CURRENT), h.LOCKED]],
    [h.started(1)],
    'a PIN pad for its purpose',
  ],
  [withBackup, [h.reserved(2)], 'the current PIN was verified'],
  [
    [
      ...withBackup,
      [h.started(1, 'verify-current')],
      [h.verified('verify-current')],
      [h.reserved(2)],
    ],
    [h.registered(2), h.selected('pin', 'device')],
    'it is chosen on Unlock Setup',
  ],
  [
    [...atSetup(BACKUP), [h.reserved()]],
    [{ ...h.registered(), backup: true }],
    'a backup is for the device',
  ],
  [
    withPin(),
    [h.prompted('switch'), { ...h.selected('device', 'pin'), keepsPin: true }],
    'a PIN that it keeps',
  ],

  [fresh(CURRENT), [keyReserved()], 'the user is signed in'],
  [atSetup(CURRENT), [h.prompted('setup'), keyMade()], 'it was reserved'],
  [makingKey(), [keyMade()], 'its prompt comes just before'],
  [
    [...withKey(), [keyReserved(2)]],
    [h.prompted('setup'), keyMade('current', 2)],
    'had that screen',
  ],
  [makingKey(), [h.prompted('setup'), keyMade('any')], "its biometrics are the policy's"],
  [atSetup(CURRENT), [h.prompted('setup'), h.selected('device')], 'the device has a new key'],
  [withKey(), [event('DeviceKeyErased', { keyId: 1 })], 'not the current key'],
  [withDevice(), [keyLost()], 'there is a key'],
  [withKey(), [keyLost('key-missing')], 'lost to a change of them'],
  [withKey(), [keyLost()], 'a lost key leaves'],
  [withKey(), [lockedFor('key-lost')], 'a lost key is recorded'],
  [
    [...withBackup, [keyLost(), lockedFor('key-lost')]],
    [h.prompted('unlock')],
    'a system prompt for its purpose',
  ],
  [withKey(), [event('AlertAcknowledged', { alert: 'key-missing' })], 'about a lost key'],

  [atSetup(), [event('VaultReserved')], 'the policy has the vault'],
  [withVault, [event('VaultReserved')], 'with no vault'],
  [atSetup(VAULT), [event('VaultCreated')], 'it was reserved'],
  [atSetup(VAULT), [event('VaultKeyLost')], 'there is a vault'],
  [withVault, [event('VaultKeyLost')], 'a lost vault signed out'],
  [withVault, [event('VaultErased')], "not the session's vault"],
  [[...withVault, [h.reserved()]], [h.registered()], 'it has a key'],
  [trying(atPinPad()), [h.verified(), h.reserved(2)], 'giving the PIN its key'],
  [rekeying, [rekeyed(3)], 'reserved in this flow'],
  [[...atSetup(), [h.reserved()]], [rekeyed(1)], 'the right PIN was given'],
];

const NAMED = event('SessionNamed', { account: ONE });
const REQUESTED = event('SignOutRequested', { keepMethod: false, clearData: true });

const IMPOSSIBLE_IN_3 = [
  [fresh(), [NAMED], 'signed in, with no account'],
  [asOne, [NAMED], 'signed in, with no account'],
  [withPin(), [h.LOCKED, REQUESTED], 'only other requests'],
  [withPin(), [event('RequestSealed')], 'begins with a request'],
  [atSetup(VAULT), [event('VaultReserved', { publicKey: ONE, locked: true })], 'locked if it says'],
  [
    [...withKey(), [STEP_UP]],
    [{ ...h.started(1, 'step-up'), backup: true }],
    'a PIN pad for its purpose',
  ],
  [withDevice(), [h.prompted('verify-current')], 'a system prompt for its purpose'],
  [[...withKey(), [keyReserved(2)]], [h.prompted('renew')], 'a system prompt for its purpose'],
  [
    [...withKey(), [h.prompted('verify-current')], [keyReserved(2)]],
    [h.prompted('renew'), keyMade('any', 2)],
    "the old key's",
  ],
  [atSetup(VAULT), [event('VaultUpgraded', { publicKey: ONE })], 'there is a vault'],
  [withPin(), [{ ...STEP_UP, challengeHash: ONE, details: true }], 'details come with'],
  [withKeyedPin, [{ ...STEP_UP, details: true }], 'details come with'],
  [
    [
      ...withKeyedPin,
      [{ ...STEP_UP, challengeHash: ONE, details: true }],
      [h.started(1, 'step-up')],
    ],
    [h.verified('step-up'), PROVED],
    'names its receipt key',
  ],
  [
    withPin({ confirmMethodChange: true }),
    [h.prompted('switch')],
    'a system prompt for its purpose',
  ],
];

const problemIn = async (batches, options?) => (await verifyAudit(forge(batches, options))).problem;

describe('a well-signed but impossible history', () => {
  const casesIn = (v, list) =>
    list.map(([history, batch, rule]) => [batch.at(-1).type, rule, v, history, batch]);
  const cases = [
    ...casesIn(1, IMPOSSIBLE),
    ...casesIn(2, [...IMPOSSIBLE, ...IMPOSSIBLE_IN_2]),
    ...casesIn(3, IMPOSSIBLE_IN_3),
  ];

  test.each(cases)('%s breaks "%s" in format %d', async (_, rule, v, history, batch) => {
    expect(await problemIn(history, { v })).toBeNull();
    expect(await verifyAudit(forge([...history, batch], { v }))).toMatchObject({
      signature: 'valid',
      problem: {
        cause: 'impossible',
        seq: history.flat().length + batch.length,
        message: expect.stringContaining(rule),
      },
    });
  });

  test('every rule has a case above', () => {
    // Only a database holds two installs, so that rule's case is with the database's.
    const untested = allRequirements().filter(
      ({ type, text }) =>
        !text.includes('is record 1') &&
        !cases.some(([broken, rule]) => (type ?? broken) === broken && text.includes(rule)),
    );
    expect(untested).toEqual([]);
  });
});

describe('the rules in force', () => {
  test('let a launch end a sign-in that the lock never saw, though a PIN was kept', async () => {
    const pin = [[signedInAs(ONE)], [h.reserved()], [h.registered(), h.selected('pin')]];
    const expiry = [
      h.LAUNCHED,
      { ...EXPIRED, reason: 'cold-launch' },
      h.signedOut('cold-launch', true),
    ];
    const out = [[h.signedOut('requested', true)], [h.CONFIRMED]];
    expect(await problemIn([...fresh(), ...pin, ...out, expiry], { v: 2 })).toBeNull();
    expect(await problemIn([...fresh(), ...pin, expiry], { v: 2 })).toMatchObject({
      cause: 'impossible',
    });
  });

  test('are those of the last policy adopted', async () => {
    const raised = [...atPinPad(), ...h.misses(4), [h.LAUNCHED, h.adopted({ maxAttempts: 7 })]];
    const fifth = [[h.started(5, 'unlock', 7)], [h.failed(2)]];
    expect(await problemIn([...raised, ...fifth, [h.started(6, 'unlock', 7)]])).toBeNull();
    expect(await problemIn([...raised, [h.started(5)]])).toMatchObject({ cause: 'impossible' });
  });

  test('allow exactly the limit, and a clock corrected by five seconds', async () => {
    expect(await problemIn([...away(withNone()), [h.resumed(300_000)]])).toBeNull();
    expect(await problemIn([...away(withNone()), [h.resumed(0, 5000)]])).toBeNull();
  });
});

describe('from an unknown start', () => {
  const MIDWAY = { from: 100 };

  test('whatever could have happened passes', async () => {
    expect(await problemIn([[h.verified(), h.unlocked('pin')]], MIDWAY)).toBeNull();
    expect(await problemIn([[h.started(7, 'unlock', 8)], [h.failed(1, 9)]], MIDWAY)).toBeNull();
  });

  test.each([
    ['an unlock with no proof', [[h.unlocked('pin')]], 100],
    ['a sixth attempt of five', [[h.started(6)]], 100],
    ['a count that starts again', [[h.started(3)], [h.failed(2)], [h.started(1)]], 102],
    ['a sign-in that opens a lock', [[h.LOCKED], [h.SIGNED_IN]], 101],
    ['a late return', [[h.resumed(300_001)]], 100],
  ])('%s is still caught', async (_, batches, seq) => {
    expect(await problemIn(batches, MIDWAY)).toMatchObject({ cause: 'impossible', seq });
  });
});
