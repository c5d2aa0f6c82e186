import type { AppLock } from '../index';

/** An object like `target()`, whose functions call those of whatever `target()` is by then. */
function forwarding<Target extends object>(target: () => Target): Target {
  const members = () => target() as Record<string, unknown>;
  const forward = (name: string) =>
    typeof members()[name] === 'function'
      ? (...given: unknown[]) => (members()[name] as (...all: unknown[]) => unknown)(...given)
      : forwarding(() => members()[name] as object);
  return Object.fromEntries(Object.keys(target()).map((name) => [name, forward(name)])) as Target;
}

/** One `lock` for importers to hold, behind which `replace` puts a newly built one. */
export function replaceableLock(build: () => AppLock): { lock: AppLock; replace: () => void } {
  const subscriptions = new Set<{ listener: () => void; end: () => void }>();
  let current = build();

  function subscribe(listener: () => void) {
    const subscription = { listener, end: current.subscribe(listener) };
    subscriptions.add(subscription);
    return () => {
      subscriptions.delete(subscription);
      subscription.end();
    };
  }

  function replace() {
    const old = current;
    current = build();
    for (const subscription of [...subscriptions]) {
      subscription.end();
      subscription.end = current.subscribe(subscription.listener);
      subscription.listener();
    }
    // Ends what the last test left waiting. Not awaited, since that test may have hung a port.
    void old.stop();
  }

  return { lock: { ...forwarding(() => current), subscribe }, replace };
}
