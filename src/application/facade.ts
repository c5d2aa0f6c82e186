import type { AppLock } from './api/app-lock';
import { needs } from './boundary/needs';
import { History } from './history/history';
import { HostRequests } from './intents/host-requests';
import { SessionIntents } from './intents/session-intents';
import { Taps } from './intents/taps';
import { Loop } from './loop/loop';
import { Snapshots } from './view/snapshots';

/** Routes each function of the public API to the part that serves it. */
@needs(Loop, SessionIntents, Taps, HostRequests, Snapshots, History)
export class Facade {
  readonly lock: AppLock;

  constructor(
    loop: Loop,
    session: SessionIntents,
    taps: Taps,
    requests: HostRequests,
    snapshots: Snapshots,
    history: History,
  ) {
    this.lock = {
      start: () => loop.start(),
      stop: () => loop.stop(),
      retry: () => session.retry(),
      signedIn: () => session.signedIn(),
      signOut: () => session.close({ type: 'SignOut' }),
      lockNow: () => session.close({ type: 'LockNow' }),

      chooseMethod: (method) => taps.chooseMethod(method),
      submitPin: (pin) => taps.submitPin(pin),
      cancel: () => taps.cancel(),
      authenticate: () => taps.send({ type: 'Authenticate' }),
      changePin: () => taps.send({ type: 'ChangePin' }),
      switchToDevice: () => taps.switchToDevice(),
      switchToPin: () => taps.send({ type: 'SwitchToPin' }),
      openSetup: () => taps.send({ type: 'OpenSetup' }),
      confirmAlert: () => taps.send({ type: 'AnswerAlert', confirmed: true }),
      dismissAlert: () => taps.send({ type: 'AnswerAlert', confirmed: false }),
      noteActivity: () => taps.noteActivity(),

      stepUp: (reason, options) => requests.stepUp(reason, options),
      whenUnlocked: (action, source) => requests.whenUnlocked(action, source),

      settled: () => loop.settled(),
      getSnapshot: () => snapshots.current,
      subscribe: (listener) => snapshots.subscribe(listener),

      events: (query) => history.events(query),
      verifyLog: () => history.verify(),
      exportAudit: () => history.exportAll(),
      exportAuditSegment: (request) => history.exportSegment(request),
      auditPublicKey: () => history.publicKey(),
    };
  }
}
