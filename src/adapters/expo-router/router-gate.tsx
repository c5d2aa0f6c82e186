import type { AppLockGateProps } from 'applock-kit/ui';
import { SplashScreen, useNavigationContainerRef } from 'expo-router';
import { useState } from 'react';
import type { LinkRules } from '../navigation/link-queue';
import { RoutedGate } from '../navigation/routed-gate';
import { expoRouterPort } from './expo-router-port';
import { PublicRoutes } from './public-routes';
import { SignedOutStack } from './signed-out-stack';

export interface RouterGateProps
  extends Omit<AppLockGateProps, 'signIn'>, Pick<LinkRules, 'acrossSignIn'> {
  /** The path of the host's sign-in route, such as `/sign-in`. Read once. */
  readonly signIn: string;
  /** The other routes that show while signed out, such as `/reset/[token]`. Read once. */
  readonly publicRoutes?: readonly string[];
}

/** The gate for expo-router. It goes in the root layout, around the navigator. */
export function RouterGate({ signIn, publicRoutes = [], ...gate }: RouterGateProps) {
  const ref = useNavigationContainerRef();
  const [routes] = useState(() => new PublicRoutes(signIn, publicRoutes));
  const [router] = useState(() => expoRouterPort(ref, routes));
  return (
    <RoutedGate
      {...gate}
      router={router}
      signIn={<SignedOutStack routes={routes} />}
      isPublic={(path) => routes.hasPath(path)}
      onReady={() => SplashScreen.hideAsync()}
    />
  );
}
