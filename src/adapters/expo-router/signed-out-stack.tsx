import { Stack, usePathname, useSegments } from 'expo-router';
import { createContext, useContext, useState, type ReactNode } from 'react';
import type { PublicRoutes } from './public-routes';

const ScreenNames = createContext<readonly string[]>([]);

/** Stands in for the host's navigator while nobody is signed in, and mounts no private route. */
export function SignedOutStack({ routes }: { routes: PublicRoutes }) {
  const pathname = usePathname();
  const focused = useSegments().join('/');
  // A catch-all has answered for the sign-in, and to redirect from there would never end.
  if (routes.isSignIn(pathname) && !routes.hasRoute(focused)) {
    throw new Error(`RouterGate: signIn is "${routes.signIn}", but the app has no such route.`);
  }

  return (
    <Stack
      screenOptions={({ route }) =>
        routes.hasRoute(route.name) && !routes.isSignIn(route.name)
          ? { headerShown: false }
          : { headerShown: false, animation: 'none' }
      }
      layout={({ state, children }) => (
        <ScreenNames.Provider value={state.routeNames}>{children}</ScreenNames.Provider>
      )}
      screenLayout={({ route, children }) => (
        <IfPublic routes={routes} name={route.name}>
          {children}
        </IfPublic>
      )}
    />
  );
}

/** `name` is a file's or a layout's. It shows if the last route visited in it was public. */
function IfPublic(props: { routes: PublicRoutes; name: string; children: ReactNode }) {
  const { routes, name, children } = props;
  const names = useContext(ScreenNames);
  const segments = useSegments();
  const [wasPublic, setWasPublic] = useState(false);

  // `reset/[token]` lies under the screen `reset` only if it is no screen of its own.
  const file = [...segments, 'index', ''].join('/');
  const [focused] = names
    .filter((screen) => file.startsWith(`${screen}/`))
    .sort((a, b) => b.length - a.length);
  const isPublic = name === focused ? routes.hasRoute(segments.join('/')) : wasPublic;
  if (isPublic !== wasPublic) setWasPublic(isPublic);
  return isPublic ? children : null;
}
