import { useAppLock } from 'applock-kit/ui';
import { useEffect, useState, type ReactNode } from 'react';
import { linkQueueOf, type Side } from './link-queue';
import type { RouterPort } from './router-port';

interface RoutedSideProps {
  readonly side: Side;
  readonly router: RouterPort;
  readonly children: ReactNode;
}

/** Shows one side's navigator, and gives it the links that are due. */
export function RoutedSide({ side, router, children }: RoutedSideProps) {
  const { lock } = useAppLock();
  const [shown, setShown] = useState(false);

  // A navigator that mounts as another unmounts inherits its history: the last user's. Given a
  // moment with neither, the routers forget it.
  useEffect(() => {
    const timer = setTimeout(() => setShown(true), 0);
    return () => clearTimeout(timer);
  }, []);

  useEffect(() => {
    if (!shown) return undefined;
    const queue = linkQueueOf(lock);
    let timer: ReturnType<typeof setTimeout> | undefined;

    // One move at a time, since a router works out each from the state that it finds.
    function move() {
      timer = undefined;
      if (!router.isReady() || router.redirect?.(side)) return;
      const url = queue.take(side);
      if (url === undefined) return;
      moveSoon();
      router.open(url);
    }
    function moveSoon() {
      timer ??= setTimeout(move, 0);
    }

    const stops = [router.onChange(moveSoon), queue.subscribe(moveSoon), lock.subscribe(moveSoon)];
    moveSoon();
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [shown, lock, router, side]);

  return shown ? children : null;
}
