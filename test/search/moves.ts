import { legacyPinIsStale } from '../../src/domain/aggregates/method';
import { needsReceiptKey, promptPlanOf, usesVault } from '../../src/domain/credentials';
import { padOf } from '../../src/domain/view';
import { FINDINGS, METHODS, ORIGINS, PROMPT_FAILURES } from '../../src/domain/vocabulary';

const BOTH = [true, false];
const MOST_HELD = 2;
const elapsed = (wallMs, monotonicMs = wallMs) => ({ wallMs, monotonicMs });

/** Every combination of the given field values, as commands. */
function each(type, choices: Record<string, readonly unknown[]> = {}) {
  return Object.entries(choices).reduce(
    (commands, [field, values]) =>
      commands.flatMap((command) => values.map((value) => ({ ...command, [field]: value }))),
    [{ type }],
  );
}

/** Time matters only at its limits: on each, just past it, asleep, set back, and unknown. */
function absences({ awayLimitMs, gracePeriodMs }) {
  const edges = [awayLimitMs, gracePeriodMs].flatMap((limit) => [
    elapsed(limit),
    elapsed(limit + 1),
    elapsed(limit + 1, 0),
  ]);
  return [...edges, elapsed(-5_000, 0), elapsed(-5_001, 0), null];
}

const KEY = 'ab'.repeat(32);
const TRIP_MS = 120_000;

/** Named after its credential, so that a rule can tell whose it is. Only the option brings one. */
const receiptKeyOf = ({ policy }, method, id) => (policy.vault ? `${method} ${id}` : undefined);

/** What a proof may release. With details to sign, that may also fail. */
function released(ledger, method, credential) {
  if (!credential?.publicKey || !needsReceiptKey(ledger, method)) return [undefined];
  const key = receiptKeyOf(ledger, method, credential.id);
  return ledger.requests.details ? [key, undefined] : [key];
}

/** A prompt that makes a key has reserved it first, and only one that reads a key can miss it. */
function promptAnswers({ ledger, dialog }) {
  if (!dialog.prompt) return [];
  const { lastId, staleIds } = ledger.deviceKeys;
  const plan = promptPlanOf(ledger, dialog.prompt.purpose, true);
  const makes = plan.kind === 'create-key';
  if (makes && !staleIds.includes(lastId)) return each('ReserveDeviceKey');
  const newKey = makes ? { id: lastId, publicKey: KEY, biometrics: plan.biometrics } : undefined;
  const receiptKey = makes
    ? [receiptKeyOf(ledger, 'device', lastId)]
    : released(ledger, 'device', ledger.deviceKeys.current);
  return [
    ...each('AnswerPrompt', { outcome: ['success'], newKey: [newKey], receiptKey }),
    ...each('AnswerPrompt', { outcome: PROMPT_FAILURES, newKey: [newKey] }),
    ...(plan.kind === 'read-key' ? each('NoteDeviceKeyMissing') : []),
  ];
}

/** What the effects would do next. They run before any intent, which keeps the search small. */
function tidying({ ledger: { method, deviceKeys, vault }, dialog }, afterReserving) {
  const beingMade = dialog.prompt && deviceKeys.lastId;
  return [
    ...(afterReserving ? each('NoteVaultCreated') : []),
    ...(vault === 'stale' ? each('NoteVaultErased') : []),
    ...each('NoteDeviceKeyErased', { keyId: deviceKeys.staleIds.filter((id) => id !== beingMade) }),
    ...each('NotePinErased', { pinId: dialog.work === 'saving' ? [] : method.stalePinIds }),
  ];
}

function accountsAndTrips({ ledger }) {
  const away = [elapsed(TRIP_MS), elapsed(TRIP_MS + 1)];
  return [
    ...each('SignIn', { account: ['ada', 'bob'] }).slice(0, ledger.session.account ? 2 : 1),
    ...each('NameSession', { account: ['ada'] }),
    ...each('SignOut', { keepMethod: [true] }),
    ...each('AllowTrip', { limitMs: [TRIP_MS] }),
    ...each('EndTrip'),
    ...each('Leave', { tripLimitMs: [TRIP_MS] }),
    ...each('Return', { away, tripLimitMs: [TRIP_MS], onlyInactive: BOTH }),
  ];
}

/** The moves that depend on the policy alone. */
function alwaysOpen(policy, policies) {
  const finding = [null, FINDINGS[0]];
  const idle = policy.idleTimeoutMs ?? 0;
  const plain = [
    ...['SignIn', 'SignOut', 'Leave', 'LockNow', 'ChangePin', 'SwitchToPin', 'OpenSetup', 'Cancel'],
    ...['Authenticate', 'UsePin', 'NotePasscodeAbsent', 'ReleaseActions'],
    'NoteVaultKeyMissing',
  ];
  return [
    ...plain.map((type) => ({ type })),
    ...each('ReserveVault', { publicKey: [KEY] }),
    ...each('UpgradeVault', { publicKey: [KEY] }),
    ...each('Launch', { finding, policy: policies, hostSignedIn: BOTH }),
    ...each('Recover', { finding }),
    ...each('Return', { away: absences(policy) }),
    ...each('Return', { away: [elapsed(60_000), elapsed(60_001), null], onlyInactive: [true] }),
    ...each('Return', { away: [elapsed(0)], hostSessionGone: [true] }),
    ...each('NoteIdle', { idle: [elapsed(idle - 1), elapsed(idle)] }),
    ...each('ChooseMethod', { method: METHODS, passcode: BOTH, enrolled: [true] }),
    ...each('SwitchToDevice', { passcode: BOTH, enrolled: [true] }),
    ...each('RenewDevice', { passcode: [true], enrolled: [true] }),
    ...each('Withdraw', { by: ['cancel', 'closing'] }),
    ...each('AnswerAlert', { confirmed: BOTH, offer: [{ passcode: true, enrolled: true }] }),
    ...each('NoteCheckResult', { matched: [false], weak: BOTH }),
    ...each('StepUp', { action: [null], details: policy.vault ? [undefined, true] : [undefined] }),
  ];
}

const ENTRIES = each('SubmitPin', { length: [4, 6], weak: BOTH, repeatsFirst: BOTH });

/**
 * Everything that can be asked of the domain in a state, in any order: far more than the loop
 * would ever send. `policies` are those that an app update may bring. Where one has the vault,
 * no action is held, and tidying comes before anything else. Where it comes and goes, so do accounts
 * and trips.
 */
export function movesUnder(policies) {
  const withVault = policies.some((policy) => policy.vault);
  const withAccounts = withVault && policies.some((policy) => !policy.vault);
  const byPolicy = new Map(policies.map((policy) => [policy, alwaysOpen(policy, policies)]));
  return (state, previous) => {
    const { installed, method, policy, session, attempts, requests } = state.ledger;
    if (!installed) {
      const upgrade = BOTH.flatMap((eligible) => BOTH.map((hasPin) => ({ eligible, hasPin })));
      return each('Install', { origin: ORIGINS, policy: policies, hostSignedIn: BOTH, upgrade });
    }
    const due = tidying(state, previous?.type === 'ReserveVault');
    if (withVault && due.length > 0) return due;

    // The loop erases stale verifiers before it saves another, and never one that it is saving.
    const wouldReserve = ['repeat', 'verify-legacy'].includes(padOf(state)?.purpose);
    const mayHold = !withVault && requests.heldActions < MOST_HELD;
    return due.concat(
      byPolicy.get(policy),
      withAccounts ? accountsAndTrips(state) : [],
      promptAnswers(state),
      !wouldReserve || method.stalePinIds.length === 0 ? ENTRIES : [],
      each('NoteCheckResult', {
        matched: [true],
        weak: BOTH,
        receiptKey: released(state.ledger, 'pin', method.pin),
      }),
      {
        type: 'NotePinSaved',
        publicKey: usesVault(state.ledger) ? KEY : undefined,
        receiptKey: receiptKeyOf(state.ledger, 'pin', method.lastPinId),
      },
      session.order ? { type: 'ConfirmHostSignOut', order: session.order } : [],
      each('NoteWaited', { waitedMs: [attempts.delayMs - 1, attempts.delayMs] }),
      mayHold ? { type: 'HoldAction', source: 'other' } : [],
      method.pin ? { type: 'NotePinMissing' } : [],
      legacyPinIsStale(method) ? { type: 'NoteLegacyPinErased' } : [],
    );
  };
}
