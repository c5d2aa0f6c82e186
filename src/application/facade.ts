import { inject, injectable } from 'inversify';
import type { AppLock } from './api/app-lock';
import { History } from './history/history';
import { Uploads } from './history/uploads';
import { HostRequests } from './intents/host-requests';
import { SessionIntents } from './intents/session-intents';
import { Taps } from './intents/taps';
import { VaultCalls } from './intents/vault-calls';
import { VaultRequests } from './intents/vault-requests';
import { Loop } from './loop/loop';
import { Snapshots } from './view/snapshots';

// To add an intent:
// 1. Add a command to domain/commands.ts, a rule under domain/rules, and its case in decide.ts.
// 2. Declare it in api/app-lock.ts, read its arguments in boundary/intent-arguments.ts, and answer
//    it in adapters/web too.
// 3. Route it here: to `Taps` if the user does it on a screen, to `SessionIntents` if it must work
//    in the background or during a fault, or to `HostRequests` if its answer waits on the user.
// 4. Add any new event to domain/events.ts, an aggregate, format/event-schema.ts, and the words and
//    replay rules in audit/. Add any new field of the ledger to storage/ledger-schema.ts, or a
//    restart forgets it. Either makes a new format version.
// 5. Teach it to the checker (invariants/scenario/commands.ts), and to test/search/moves.ts.

/** Routes each function of the public API to the part that serves it. */
@injectable()
export class Facade {
  readonly lock: AppLock;

  constructor(
    @inject(Loop) loop: Loop,
    @inject(SessionIntents) session: SessionIntents,
    @inject(Taps) taps: Taps,
    @inject(HostRequests) requests: HostRequests,
    @inject(VaultRequests) vault: VaultRequests,
    @inject(Snapshots) snapshots: Snapshots,
    @inject(History) history: History,
    @inject(Uploads) uploads: Uploads,
  ) {
    this.lock = {
      start: () => loop.start(),
      stop: () => loop.stop(),
      retry: () => session.retry(),
      startOver: () => session.startOver(),
      signedIn: (options?: unknown) => session.signedIn(options),
      signOut: (options?: unknown) => session.signOut(options),
      lockNow: () => session.lockNow(),

      chooseMethod: (method) => taps.chooseMethod(method),
      submitPin: (pin) => taps.submitPin(pin),
      cancel: () => taps.cancel(),
      authenticate: () => taps.authenticate(),
      usePin: () => taps.send({ type: 'UsePin' }),
      changePin: () => taps.send({ type: 'ChangePin' }),
      switchToDevice: () => taps.switchToDevice(),
      renewDevice: () => taps.renewDevice(),
      switchToPin: () => taps.send({ type: 'SwitchToPin' }),
      openSetup: () => taps.send({ type: 'OpenSetup' }),
      confirmAlert: () => taps.confirmAlert(),
      dismissAlert: () => taps.send({ type: 'AnswerAlert', confirmed: false }),
      noteActivity: () => taps.noteActivity(),

      stepUp: (reason, options) => requests.stepUp(reason, options),
      whenUnlocked: (action, source, options) => requests.whenUnlocked(action, source, options),
      whileAway: (task, options) => requests.whileAway(task, options),
      vault: new VaultCalls(vault).vault,

      settled: () => loop.settled(),
      getSnapshot: () => snapshots.current,
      subscribe: (listener) => snapshots.subscribe(listener),

      events: (query) => history.events(query),
      verifyLog: () => history.verify(),
      exportAudit: (request?: unknown) => history.exportAll(request),
      exportAuditSegment: (request) => history.exportSegment(request),
      uploadAudit: (send, options) => uploads.upload(send, options),
      auditPublicKey: async () => (await history.enrolment()).publicKey,
      enrolment: () => history.enrolment(),
    };
  }
}
