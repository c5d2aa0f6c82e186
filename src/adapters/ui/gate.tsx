import { useReducer, type ReactNode } from 'react';
import { Keyboard, StyleSheet, View } from 'react-native';
import type { AppLock } from '../../application/api/app-lock';
import type { Snapshot } from '../../application/api/snapshot';
import { AppearanceProvider, type AppearanceProps } from './appearance/appearance';
import { Cover, coverageOf } from './cover/cover';
import { useCaptureGuard } from './cover/use-capture-guard';
import { Shielded } from './parts/shielded';
import { useActivity } from './platform/use-activity';
import { LockContext, useAppLock } from './use-app-lock';
import { useStartedLock } from './use-started-lock';

export interface AppLockGateProps extends AppearanceProps {
  readonly lock: AppLock;
  /** The host's own sign-in. It calls `lock.signedIn()` once it has succeeded. */
  readonly signIn: ReactNode;
  /** The signed-in app. Mounted from the first unlock until a sign-out. */
  readonly children?: ReactNode;
  /** Draws a screen in place of the built-in one, inside the cover. `undefined` keeps the built-in. */
  readonly renderScreen?: (snapshot: Snapshot) => ReactNode;
  /**
   * Asked in place of `renderScreen` while a step-up has details, on `'pin-pad'` and `'device-lock'`.
   * What it draws must show all of `stepUpDetails` before it takes a proof.
   */
  readonly renderDetails?: (snapshot: Snapshot) => ReactNode;
  /**
   * Blocks screenshots and screen recording, through expo-screen-capture. Default: on Android where
   * that is installed, because nothing else hides the app in Recents; not on iOS.
   */
  readonly blockScreenshots?: boolean;
}

/** Starts the lock, and shows the host's sign-in, the host's app or a lock screen, as it decides. */
export function AppLockGate(props: AppLockGateProps) {
  const { lock, signIn, children, renderScreen, renderDetails, blockScreenshots, ...appearance } =
    props;
  const { snapshot } = useAppLock(lock);
  const activityProps = useActivity(lock.noteActivity);
  const [strayTouches, noteStrayTouch] = useReducer((count: number) => count + 1, 0);
  const secured = useCaptureGuard(blockScreenshots, snapshot.active);
  useStartedLock(lock);

  const coverage = coverageOf(snapshot);
  return (
    <LockContext.Provider value={lock}>
      <AppearanceProvider {...appearance} android={snapshot.device.model === 'android'}>
        <View style={styles.fill} collapsable={false} {...activityProps}>
          <Shielded
            blocked={coverage !== 'none'}
            invisible={coverage === 'whole'}
            keepsFocus={!snapshot.active}
            onStrayTouch={noteStrayTouch}
            onStrayFocus={() => Keyboard.dismiss()}
          >
            {snapshot.screen === 'sign-in' ? signIn : null}
            {snapshot.contentMounted ? children : null}
          </Shielded>
          {/* An Android dialog takes FLAG_SECURE from the activity only as it opens. */}
          <Cover
            renderScreen={renderScreen}
            renderDetails={renderDetails}
            raiseOn={[strayTouches, secured].join()}
          />
        </View>
      </AppearanceProvider>
    </LockContext.Provider>
  );
}

const styles = StyleSheet.create({ fill: { flex: 1 } });
