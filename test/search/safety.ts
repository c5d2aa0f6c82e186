import { screenOf } from '../../src/domain/view';
import { PAYMENT_SAFETY } from './payment-safety';

/** What an onlooker would know from the commands alone, kept apart from the domain's own state. */
export const NO_WITNESS = { guesses: 0, asking: false, details: false };

export function observe(witness, { before, command, events }) {
  const spent = events.some((event) => event.type === 'AttemptStarted');
  const prompted = command.type === 'AnswerPrompt' && command.outcome === 'success';
  const proved =
    command.type === 'SignIn' ||
    (command.type === 'NoteCheckResult' && command.matched) ||
    (prompted && ['setup', 'switch'].includes(before.dialog.prompt.purpose));
  const left = ['Leave', 'Launch', 'Recover'].includes(command.type);
  const answered = command.type === 'NoteCheckResult';
  const ended = events.some((event) => event.type === 'StepUpEnded');
  return {
    details: !ended && (witness.details || (command.type === 'StepUp' && command.details === true)),
    guesses: proved ? 0 : witness.guesses + Number(spent),
    asking: spent || (witness.asking && !left && !answered),
  };
}

const status = (state) => state.ledger.session.status;
const method = (state) => state.ledger.method;
const unlocked = (state) => status(state) === 'open' || status(state) === 'away';
const hasLockScreen = (state) => ['pin', 'device'].includes(method(state).current);

function isKeyed(state) {
  const { deviceKeys } = state.ledger;
  const { current, pin } = method(state);
  const deviceOpens = current !== 'device' || deviceKeys.current || (deviceKeys.lost && pin);
  return Boolean(deviceOpens && (!pin || pin.publicKey));
}

function mayOpen({ before, command, witness }) {
  const { session, policy } = before.ledger;
  const upgradingFreely = method(before).upgrading && !method(before).legacyPin;
  switch (command.type) {
    case 'SignIn':
      return session.status === 'signed-out' && session.order === null;
    case 'NoteCheckResult':
      return command.matched && witness.asking;
    case 'AnswerPrompt':
      return command.outcome === 'success' && method(before).current !== 'pin';
    case 'ChooseMethod':
      return upgradingFreely;
    case 'NotePinSaved':
      return upgradingFreely || (before.dialog.work === 'saving' && witness.guesses === 0);
    case 'Return': {
      const grace = Math.max(policy.gracePeriodMs, command.onlyInactive ? 60_000 : 0);
      const trip = command.tripLimitMs ?? 0;
      const limit = Math.max(hasLockScreen(before) ? grace : policy.awayLimitMs, trip);
      const { wallMs, monotonicMs } = command.away ?? {};
      const inTime = wallMs <= limit && monotonicMs <= limit && wallMs >= monotonicMs - 5_000;
      return session.status === 'away' && inTime;
    }
    default:
      return false;
  }
}

/** Each must hold on every transition. */
export const SAFETY = {
  'no more comparisons than the limit between proofs': ({ after, witness, witnessAfter }) =>
    witnessAfter.guesses <= witness.guesses ||
    witnessAfter.guesses <= after.ledger.policy.maxAttempts,

  'a used-up counter never leaves the user signed in': ({ after, witnessAfter }) =>
    witnessAfter.guesses < after.ledger.policy.maxAttempts ||
    after.ledger.attempts.pending !== null ||
    status(after) === 'signed-out',

  'no comparison during a delay': ({ before, witness, witnessAfter }) =>
    witnessAfter.guesses <= witness.guesses || before.ledger.attempts.delayMs === 0,

  'only a proof or a timely return opens the app': (step) =>
    status(step.after) !== 'open' || status(step.before) === 'open' || mayOpen(step),

  'only an open app can be away': ({ before, after }) =>
    status(after) !== 'away' || unlocked(before),

  'the app shows only when open, under a method that the policy allows': ({ after }) =>
    screenOf(after) !== 'app' ||
    (status(after) === 'open' &&
      after.ledger.policy.allowedMethods.includes(method(after).current)),

  'nothing stays open across a launch, or in the background': ({ command, after }) =>
    command.type === 'Launch'
      ? !unlocked(after)
      : command.type !== 'Leave' || status(after) !== 'open',

  'a locked app has a way to be unlocked': ({ after }) =>
    status(after) !== 'locked' || hasLockScreen(after) || method(after).upgrading,

  'every sign-out is owed to the host until it confirms': ({ before, command, after }) => {
    const ended = status(before) !== 'signed-out' && status(after) === 'signed-out';
    const owed = before.ledger.session.order !== null && command.type !== 'ConfirmHostSignOut';
    return !(ended || owed) || after.ledger.session.order !== null;
  },

  'only damage raises the integrity alert': ({ before, command, after }) =>
    after.ledger.session.notice !== 'integrity' ||
    before.ledger.session.notice === 'integrity' ||
    Boolean(command.finding) ||
    command.type === 'NotePinMissing' ||
    command.origin === 'damaged-keychain',

  'there is a PIN exactly when it is the method or its backup, and it is never up for erasing': ({
    after,
  }) => {
    const { current, pin, stalePinIds } = method(after);
    const backup = current === 'device' && after.ledger.policy.backupPin;
    return (backup || (current === 'pin') === (pin !== null)) && !stalePinIds.includes(pin?.id);
  },

  'a PIN that is given up is due for erasing': ({ before, after }) => {
    const id = method(before).pin?.id;
    return (
      id === undefined || method(after).pin?.id === id || method(after).stalePinIds.includes(id)
    );
  },

  'a step-up is proved only by a proof': ({ command, events, witness }) =>
    !events.some((event) => event.outcome === 'proved') ||
    command.outcome === 'success' ||
    (command.matched && witness.asking),

  'a renewal is offered, or begun, only on a proof': ({ before, command, after, witness }) => {
    const byPin = command.type === 'NoteCheckResult' && command.matched && witness.asking;
    const byKey =
      command.outcome === 'success' && before.dialog.prompt.purpose === 'verify-current';
    const byOffer = command.confirmed && before.dialog.renewalOffered;
    const renews = ({ dialog }) => dialog.prompt?.purpose === 'renew';
    const offered = after.dialog.renewalOffered && !before.dialog.renewalOffered;
    return byPin || (!offered && (!renews(after) || renews(before) || byKey || byOffer));
  },

  'a vault lasts as long as its session, and no longer': ({ before, after }) =>
    status(after) === 'signed-out'
      ? after.ledger.vault !== 'ready'
      : before.ledger.vault !== 'ready' || after.ledger.vault === 'ready',

  // A vault made for an early write has an interim copy of its key, until every way in has one.
  'once every way to unlock a vault has a key, it stays so': ({ before, after }) =>
    before.ledger.vault !== 'ready' ||
    after.ledger.vault !== 'ready' ||
    !isKeyed(before) ||
    isKeyed(after),

  'a kept PIN or device serves only the same account': ({ before, command, after }) =>
    command.type !== 'SignIn' ||
    !hasLockScreen(after) ||
    (command.account !== undefined && command.account === before.ledger.session.account),

  'the upgrade route never opens twice': ({ before, after }) =>
    !method(after).upgrading || method(before).upgrading || !before.ledger.installed,

  ...PAYMENT_SAFETY,
};
