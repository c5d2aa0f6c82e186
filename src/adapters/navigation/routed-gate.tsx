import { AppLockGate, useAppLock, type AppLockGateProps } from 'applock-kit/ui';
import { useEffect, useRef } from 'react';
import { linkQueueOf, type LinkRules } from './link-queue';
import { RoutedSide } from './routed-side';
import type { RouterPort } from './router-port';

export interface RoutedGateProps extends AppLockGateProps, LinkRules {
  readonly router: RouterPort;
  /** Called when the lock has its first screen to show: the time to hide the splash screen. */
  readonly onReady?: () => unknown;
}

/** The gate, with a navigator on each side and a queue for links between them and the system. */
export function RoutedGate(props: RoutedGateProps) {
  const { router, isPublic, acrossSignIn, onReady, signIn, children, ...gate } = props;
  const { lock, snapshot } = useAppLock(gate.lock);

  const latest = useRef({ isPublic, acrossSignIn, onReady });
  useEffect(() => {
    latest.current = { isPublic, acrossSignIn, onReady };
  });

  useEffect(
    () => router.onLink((link) => linkQueueOf(lock).add(link, latest.current)),
    [router, lock],
  );

  const started = snapshot.screen !== 'starting';
  useEffect(() => {
    if (started) latest.current.onReady?.();
  }, [started]);

  const signedOut = (
    <RoutedSide side="sign-in" router={router}>
      {signIn}
    </RoutedSide>
  );
  return (
    <AppLockGate {...gate} signIn={signedOut}>
      <RoutedSide side="app" router={router}>
        {children}
      </RoutedSide>
    </AppLockGate>
  );
}
