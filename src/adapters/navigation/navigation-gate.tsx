import { useMemo } from 'react';
import { relayOf } from './hold-links';
import { RoutedGate, type RoutedGateProps } from './routed-gate';
import type { RouterPort } from './router-port';

export interface NavigationGateProps extends Omit<RoutedGateProps, 'router'> {
  /** The result of `holdLinks()`, which the container is given too. */
  readonly linking: object;
  /** The container's `ref`, from `createNavigationContainerRef()` or its hook. */
  readonly navigationRef: {
    isReady(): boolean;
    addListener(type: 'state', listener: () => void): () => void;
  };
}

/** The gate for React Navigation. `signIn` and the children are a navigator each. */
export function NavigationGate({ linking, navigationRef, ...gate }: NavigationGateProps) {
  const router = useMemo(() => portOf(linking, navigationRef), [linking, navigationRef]);
  return <RoutedGate {...gate} router={router} />;
}

function portOf(linking: object, ref: NavigationGateProps['navigationRef']): RouterPort {
  if (typeof (ref as Partial<typeof ref> | undefined)?.isReady !== 'function') {
    throw new TypeError('NavigationGate: make navigationRef with createNavigationContainerRef().');
  }
  const relay = relayOf(linking);
  return {
    onLink: relay.onLink,
    onChange: (listener) => ref.addListener('state', listener),
    isReady: () => relay.container !== null && ref.isReady(),
    open: (url) => relay.container?.(url),
  };
}
