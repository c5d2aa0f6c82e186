import type { AppLock, SignOutOptions } from '../../application/api/app-lock';
import { failure } from '../../application/api/result';
import type { Settings } from '../../application/boundary/options';
import type { HostSession } from '../../ports';
import { createMemoryVault } from './memory-vault';
import { WebSession } from './session';
import { snapshotOf } from './snapshot';
import { WaitingActions } from './waiting-actions';

const NO_LOCK = "On the web the app runs with no lock (web: 'no-lock')";

const refuse = () => Promise.resolve(failure('not-allowed', `${NO_LOCK}.`));
const noLog = () => Promise.reject(new Error(`${NO_LOCK}, so there is no log.`));

/** The lock's API with nothing locked: the host's sign-in, then the app. It never claims a proof. */
export function createNoLock(hostSession: HostSession, { policy, reportError }: Settings): AppLock {
  const listeners = new Set<() => void>();
  const secrets = new Map<string, string>();
  const actions = new WaitingActions();
  let snapshot = snapshotOf({ is: 'stopped' }, policy);

  const session = new WebSession(hostSession, reportError, (state) => {
    snapshot = snapshotOf(state, policy);
    if (state.is !== 'signed-in') secrets.clear();
    actions.follow(state);
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (cause) {
        reportError(new Error('A listener threw.', { cause }));
      }
    }
  });

  return {
    start: () => session.start(),
    stop: () => Promise.resolve(session.stop()),
    retry: () => session.retry(),
    signedIn: () => session.signedIn(),
    signOut: (options?: SignOutOptions) => session.signOut(options?.clearData === true),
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
    switchToPin: refuse,
    openSetup: refuse,
    confirmAlert: refuse,
    dismissAlert: refuse,
    noteActivity: () => undefined,

    stepUp: () =>
      Promise.resolve({
        proved: false,
        outcome: snapshot.screen === 'app' ? 'no-proof-possible' : 'refused',
      }),
    whenUnlocked: (action, _source, options) =>
      actions.hold(action, options?.acrossSignIn === true),
    whileAway: async <Result>(task: () => Result): Promise<Awaited<Result>> => await task(),
    vault: createMemoryVault(secrets, () => {
      if (!policy.vault) {
        return failure('not-allowed', 'The vault is off. Create the lock with { vault: true }.');
      }
      return snapshot.screen === 'app' ? null : failure('locked');
    }),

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
    auditPublicKey: noLog,
  };
}
