import { credentialsOf } from '../../src/domain/credentials';
import { screenOf } from '../../src/domain/view';

/** The rules of details, receipt keys and `confirmMethodChange`. */
export const PAYMENT_SAFETY = {
  'details stay on the screen until their step-up ends, and no longer': ({ after, witnessAfter }) =>
    witnessAfter.details === (after.ledger.requests.details === true) &&
    (!witnessAfter.details || ['pin-pad', 'device-lock'].includes(screenOf(after))),

  'a prompt over details opens only on a tap': ({ before, command, after, witnessAfter }) =>
    !witnessAfter.details ||
    after.dialog.prompt === null ||
    after.dialog.prompt === before.dialog.prompt ||
    command.type === 'Authenticate',

  'details are granted only with the key of the proof': ({ command, events, witness }) =>
    !witness.details ||
    !events.some((event) => event.outcome === 'proved') ||
    (command.receiptKey !== undefined && events[0].receiptKey === command.receiptKey),

  'a listed key is that of the credential in use': ({ after: { ledger } }) => {
    const ids = { pin: ledger.method.pin?.id, device: ledger.deviceKeys.current?.id };
    return credentialsOf(ledger).every(
      ({ method, publicKey }) => publicKey === `${method} ${ids[method]}`,
    );
  },

  'a switch that must be confirmed begins only on the right PIN': (step) => {
    const { before, command, after, witness } = step;
    const switching = ({ dialog }) => dialog.prompt?.purpose === 'switch';
    const byPin = command.type === 'NoteCheckResult' && command.matched && witness.asking;
    return (
      !after.ledger.policy.confirmMethodChange || !switching(after) || switching(before) || byPin
    );
  },
};
