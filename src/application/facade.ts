import type { AppLock } from './api/app-lock';
import { AuditTrail } from './history/history';
import type { Effects } from './effects/effects';
import { HostRequests } from './intents/host-requests';
import type { Intents } from './intents/intents';
import type { Loop } from './loop/loop';
import type { Runtime } from './loop/runtime';

export function createFacade(
  { ports, mailbox, snapshots }: Runtime,
  { idleTimer, stepUps, heldActions, pruner }: Effects,
  loop: Loop,
  intents: Intents,
): AppLock {
  const requests = new HostRequests(intents, stepUps, heldActions);
  const audit = new AuditTrail(ports, mailbox, pruner);
  return {
    start: () => loop.start(),
    stop: () => loop.stop(),
    retry: () => intents.retry(),
    signedIn: () => intents.signedIn(),
    signOut: () => intents.close('SignOut'),

    chooseMethod: (method) => intents.chooseMethod(method),
    submitPin: (pin) => intents.submitPin(pin),
    cancel: () => intents.cancel(),
    authenticate: () => intents.send({ type: 'Authenticate' }),
    changePin: () => intents.send({ type: 'ChangePin' }),
    switchToDevice: () => intents.switchToDevice(),
    switchToPin: () => intents.send({ type: 'SwitchToPin' }),
    openSetup: () => intents.send({ type: 'OpenSetup' }),
    confirmAlert: () => intents.send({ type: 'AnswerAlert', confirmed: true }),
    dismissAlert: () => intents.send({ type: 'AnswerAlert', confirmed: false }),

    lockNow: () => intents.close('LockNow'),
    noteActivity: () => idleTimer.noteActivity(),
    stepUp: (reason, options) => requests.stepUp(reason, options),
    whenUnlocked: (action, source) => requests.whenUnlocked(action, source),

    settled: () => loop.settled(),
    getSnapshot: () => snapshots.current,
    subscribe: (listener) => snapshots.subscribe(listener),

    events: (query) => audit.events(query),
    verifyLog: () => audit.verify(),
    exportAudit: () => audit.exportAll(),
    exportAuditSegment: (request) => audit.exportSegment(request),
    auditPublicKey: () => audit.publicKey(),
  };
}
