import { router, type ContainerRef, type NavigationState } from 'expo-router';
import { pathOf, placeOf } from '../navigation/link-path';
import type { Side } from '../navigation/link-queue';
import type { RouterPort } from '../navigation/router-port';
import { segmentsOf, type PublicRoutes } from './public-routes';
import { onSystemLink } from './system-links';

const focusedIn = (state?: NavigationState) =>
  state?.routes[state.index ?? state.routes.length - 1];

function focusedRouteOf(state?: NavigationState): string {
  const route = focusedIn(state);
  return route ? `${route.name}/${focusedRouteOf(route.state)}` : '';
}

export function expoRouterPort(ref: ContainerRef, routes: PublicRoutes): RouterPort {
  /** The state of the root layout's navigator, which expo-router nests in one of its own. */
  const layoutState = () => focusedIn(ref.getRootState())?.state;
  let lastSide: Side | null = null;

  return {
    onLink: onSystemLink,
    onChange: (listener) => ref.addListener('state', listener),
    // To navigate sooner would mount the root layout again, with the link kept in its parameters.
    isReady: () => ref.isReady() && layoutState()?.stale === false,
    redirect(side) {
      const focused = focusedRouteOf(layoutState());
      const justSignedIn = lastSide === 'sign-in';
      lastSide = side;
      if (side === 'sign-in') {
        if (routes.hasRoute(focused)) return false;
        router.dismissTo(routes.signIn);
        return true;
      }
      // With no history a navigator starts on its first screen, which need not be the home.
      const astray = justSignedIn ? segmentsOf(focused).length > 0 : routes.isSignIn(focused);
      if (astray) router.replace('/');
      return astray;
    },
    open(url) {
      if (lastSide === 'app' && routes.isSignIn(pathOf(url))) return;
      router.navigate(placeOf(url), { withAnchor: true });
    },
  };
}
