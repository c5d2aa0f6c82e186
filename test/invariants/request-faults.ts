import { PinVerifiers } from '../../src/application/credentials/pin-verifiers';
import { SystemPrompt } from '../../src/application/credentials/system-prompt';
import { StepUps } from '../../src/application/effects/step-ups';
import { Uploads } from '../../src/application/history/uploads';
import { Pruner } from '../../src/application/effects/pruner';
import { Taps } from '../../src/application/intents/taps';
import { UploadCursor } from '../../src/application/storage/upload-cursor';
import { Projector } from '../../src/application/view/projector';
import { accept } from '../../src/domain/decision';
import * as hostRequests from '../../src/domain/rules/host-requests';
import * as prompt from '../../src/domain/rules/prompt';
import { detailsHashOf } from '../../src/format/details';
import { uploadScenarios } from '../../src/invariants/generators/walk/upload-scenarios';
import {
  ACCEPT,
  answer,
  call,
  CHALLENGE,
  MATCH,
  PAY,
  RIGHT,
  type,
  UPLOAD,
  using,
} from '../../src/invariants/scenario';
import { replace, WITHOUT_THE_MODEL, wrap } from './plant';

const CANCEL = call('cancel');
const SWITCH = call('switchToDevice');

/** The host replaces the request while the log is slow, and the owner answers the old one. */
const swap = (next, reply) => ({
  do: 'race',
  seed: 1,
  moves: [CANCEL, next, reply].map((move) => ({ turns: 0, move })),
});
const anyRequestWillDo = () => replace(Taps.prototype, 'forRequestShown', (act) => act);

const showing = (change) => () =>
  wrap(Projector.prototype, 'project', (real, ...args) => {
    const snapshot = real(...args);
    return snapshot.stepUpDetails ? { ...snapshot, ...change } : snapshot;
  });

/** Keeps a copy of the last real proof's key, and gives it out on a port's word. */
function keeper() {
  let kept;
  const copy = (proof) => ({ ...proof, privateKey: proof.privateKey.slice() });
  return (proof) => copy((kept = proof ? copy(proof) : kept));
}

const PAYMENTS = [
  ...[
    [PAY, swap(PAY, RIGHT)],
    [swap(PAY, RIGHT)],
    [CHALLENGE, swap(CHALLENGE, RIGHT)],
    [call('changePin'), swap(CHALLENGE, RIGHT)],
  ].map((steps) => ({
    invariant: 'shown-request',
    steps: [using('pin'), ...steps],
    plant: anyRequestWillDo,
  })),
  {
    invariant: 'details-accepted',
    steps: [using('device'), PAY, swap(PAY, ACCEPT)],
    plant: anyRequestWillDo,
  },
  {
    invariant: 'details-accepted',
    steps: [using('device'), PAY],
    plant: () =>
      wrap(hostRequests, 'decideStepUp', (real, ...args) =>
        accept(real(...args).events, { prompt: { purpose: 'step-up' } }),
      ),
  },
  {
    invariant: 'details-proved',
    steps: [using('pin'), WITHOUT_THE_MODEL, PAY, RIGHT, PAY, type('forged')],
    plant() {
      const keep = keeper();
      let compared = 0;
      wrap(PinVerifiers.prototype, 'loadKeyed', async function (real, verifier, publicKey) {
        const compare = await real(verifier, publicKey);
        return async (digits) =>
          compared++ === 0
            ? { matched: true, proof: keep((await compare(digits)).proof) }
            : { matched: await this.hasher.verify(digits, verifier), proof: keep(null) };
      });
    },
  },
  {
    invariant: 'details-proved',
    steps: [using('device'), WITHOUT_THE_MODEL, PAY, ACCEPT, MATCH, PAY, ACCEPT, answer('forged')],
    plant() {
      const keep = keeper();
      let prompts = 0;
      wrap(SystemPrompt.prototype, 'reading', async function (real, ...args) {
        const read = await real(...args);
        return async (reason) =>
          prompts++ === 0
            ? { outcome: 'success', proof: keep((await read(reason)).proof) }
            : { outcome: await this.systemAuth.authenticate(reason), proof: keep(null) };
      });
    },
  },
  ...[{ stepUpDetails: { Amount: '1.00 €' } }, { stepUpId: 1 }].map((change) => ({
    invariant: 'details-shown',
    steps: [using('pin'), PAY, CANCEL, PAY],
    plant: showing(change),
  })),
  {
    invariant: 'details-unstored',
    steps: [using('pin'), PAY],
    plant: () =>
      wrap(StepUps.prototype, 'begin', async function (real, request, answered) {
        await this.journal.secrets.set('applock.pending', JSON.stringify(request.details));
        return real(request, answered);
      }),
  },
  {
    invariant: 'details-unstored',
    steps: [using('pin'), PAY],
    plant() {
      let detailsHash;
      wrap(StepUps.prototype, 'begin', (real, request, answered) => {
        detailsHash = detailsHashOf(request.details);
        return real(request, answered);
      });
      wrap(hostRequests, 'decideStepUp', (real, ...args) =>
        accept([{ ...real(...args).events[0], detailsHash }]),
      );
    },
  },
  {
    invariant: 'true-record',
    steps: [using('pin'), PAY],
    plant: () =>
      wrap(hostRequests, 'decideStepUp', (real, state, request) =>
        real(state, { ...request, action: null }),
      ),
  },
];

// The second has a right PIN, which was given for something else.
const SWITCHES = [[], [call('changePin'), RIGHT, CANCEL]].map((before) => ({
  invariant: 'confirmed-switch',
  options: { confirmMethodChange: true },
  steps: [using('pin'), WITHOUT_THE_MODEL, ...before, SWITCH, MATCH],
  plant: () =>
    replace(prompt, 'requestEnrolment', (_, purpose) => accept([], { prompt: { purpose } })),
}));

const [waitsForServer, overflows] = uploadScenarios();
const UPLOADS = [
  {
    steps: [using('none'), UPLOAD],
    plant: () => wrap(Uploads.prototype, 'sendAll', (real) => real(() => undefined)),
  },
  {
    // A launch forgets that the host uploads.
    ...waitsForServer,
    plant: () => replace(UploadCursor.prototype, 'load', async () => null),
  },
  {
    ...overflows,
    plant: () => wrap(Pruner.prototype, 'recordCut', (real, atMost) => real(atMost, Infinity)),
  },
];

export const REQUEST_FAULTS = [
  ...PAYMENTS.map((fault) => ({ options: { vault: true }, ...fault })),
  ...SWITCHES,
  ...UPLOADS.map((fault) => ({ invariant: 'uploads-complete', ...fault })),
];
