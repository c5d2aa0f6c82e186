import type { AppLock } from '../../application/api/app-lock';
import type { Settings } from '../../application/boundary/options';
import {
  Deadlines,
  failure,
  guardPort,
  readSignIn,
  readSignOut,
  readStepUp,
  readWhenUnlocked,
  readWhileAway,
  toFault,
  VaultCalls,
} from '../../internal';
import type { HostSession } from '../../ports';
import { createSystemClock } from '../common/clock';
import { MemoryVault } from './memory-vault';
import { WebSession } from './session';
import { snapshotOf } from './snapshot';
import { WaitingActions } from './waiting-actions';

const NO_LOCK = "On the web the app runs with no lock (web: 'no-lock')";

const refuse = () => Promise.resolve(failure('not-allowed', `${NO_LOCK}.`));
const NO_LOG = `${NO_LOCK}, so there is no log.`;
const noLog = () => Promise.reject(new Error(NO_LOG));

/** The lock's API with nothing locked: the host's sign-in, then the app. It never claims a proof. */
export function createNoLock(hostSession: HostSession, settings: Settings): AppLock {
  const { policy, reportError } = settings;
  const deadlines = new Deadlines(createSystemClock(), settings);
  const host = guardPort('hostSession', hostSession, (work) => deadlines.limit(work));
  const listeners = new Set<() => void>();
  const secrets = new MemoryVault(policy.vault === true);
  const actions = new WaitingActions();
  let snapshot = snapshotOf({ is: 'stopped' }, policy);

  const session = new WebSession(host, reportError, (state) => {
    snapshot = snapshotOf(state, policy);
    secrets.follow(state);
    actions.follow(state);
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (error) {
        reportError(toFault(error));
      }
    }
  });

  return {
    start: () => session.start(),
    stop: () => Promise.resolve(session.stop()),
    retry: () => session.retry(),
    signedIn(options?: unknown) {
      const named = readSignIn(options);
      return named.ok ? session.signedIn() : Promise.resolve(named);
    },
    signOut: (options?: unknown) => session.signOut(readSignOut(options, reportError).clearData),
    // As under the method `none`: with no lock screen to go to, a new sign-in follows.
    lockNow: () => session.signOut(false),

    startOver: refuse,
    chooseMethod: refuse,
    submitPin: refuse,
    cancel: refuse,
    authenticate: refuse,
    usePin: refuse,
    changePin: refuse,
    switchToDevice: refuse,
    renewDevice: refuse,
    switchToPin: refuse,
    openSetup: refuse,
    confirmAlert: refuse,
    dismissAlert: refuse,
    noteActivity: () => undefined,

    async stepUp(reason, options) {
      readStepUp(reason, options, policy);
      const outcome = snapshot.screen === 'app' ? 'no-proof-possible' : 'refused';
      return Promise.resolve({ proved: false, outcome });
    },
    async whenUnlocked(action, source, options) {
      return actions.hold(action, readWhenUnlocked(action, source, options).acrossSignIn === true);
    },
    async whileAway<Result>(task: () => Result, options?: unknown): Promise<Awaited<Result>> {
      readWhileAway(task, options);
      return await task();
    },
    vault: new VaultCalls(secrets).vault,

    settled: () => session.settled(),
    getSnapshot: () => snapshot,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },

    events: () => Promise.resolve([]),
    verifyLog: noLog,
    exportAudit: noLog,
    exportAuditSegment: noLog,
    uploadAudit: () =>
      Promise.resolve({ ok: false, reason: 'no-log', message: NO_LOG, records: 0 }),
    auditPublicKey: noLog,
    enrolment: noLog,
  };
}
