import { useEffect, useReducer, type ReactNode } from 'react';
import { Keyboard, StyleSheet, View } from 'react-native';
import type { AppLock } from '../../application/api/app-lock';
import type { Snapshot } from '../../application/api/snapshot';
import { AppearanceProvider, type AppearanceProps } from './appearance/appearance';
import { Cover, coverageOf } from './cover/cover';
import { Shielded } from './cover/shielded';
import { TopLayer } from './cover/top-layer';
import { useActivity } from './platform/use-activity';
import { LockContext, useAppLock } from './use-app-lock';

export interface AppLockGateProps extends AppearanceProps {
  readonly lock: AppLock;
  /** The host's own sign-in. It calls `lock.signedIn()` once it has succeeded. */
  readonly signIn: ReactNode;
  /** The signed-in app. Mounted from the first unlock until a sign-out. */
  readonly children?: ReactNode;
  /** Draws a screen in place of the built-in one, inside the cover. `undefined` keeps the built-in. */
  readonly renderScreen?: (snapshot: Snapshot) => ReactNode;
}

/** Starts the lock, and shows the host's sign-in, the host's app or a lock screen, as it decides. */
export function AppLockGate({
  lock,
  signIn,
  children,
  renderScreen,
  ...appearance
}: AppLockGateProps) {
  const { snapshot } = useAppLock(lock);
  const activityProps = useActivity(lock.noteActivity);
  const [strayTouches, noteStrayTouch] = useReducer((count: number) => count + 1, 0);

  // Never stopped on unmount: starting again would count as a cold launch.
  useEffect(() => void lock.start(), [lock]);

  const coverage = coverageOf(snapshot);
  return (
    <LockContext.Provider value={lock}>
      <AppearanceProvider {...appearance}>
        <View style={styles.fill} collapsable={false} {...activityProps}>
          <Shielded
            blocked={coverage !== 'none'}
            invisible={coverage === 'whole'}
            onStrayTouch={noteStrayTouch}
            onStrayFocus={snapshot.active ? () => Keyboard.dismiss() : undefined}
          >
            {snapshot.screen === 'sign-in' ? signIn : null}
            {snapshot.contentMounted ? children : null}
          </Shielded>
          <TopLayer
            visible={coverage !== 'none'}
            raiseOn={[snapshot.screen, snapshot.active, strayTouches].join()}
          >
            <Cover key={snapshot.screen} renderScreen={renderScreen} />
          </TopLayer>
        </View>
      </AppearanceProvider>
    </LockContext.Provider>
  );
}

const styles = StyleSheet.create({ fill: { flex: 1 } });
