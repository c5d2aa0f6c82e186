import { useEffect, useState, type ReactNode } from 'react';
import { Keyboard, StyleSheet, View } from 'react-native';
import type { Snapshot } from '../../../application/api/snapshot';
import { useAppearance } from '../appearance/appearance';
import { AlertBox } from '../parts/alert-box';
import { withDirection } from '../platform/browser';
import { alertFor, signOutQuestion } from '../screens/alerts';
import { CurrentScreen } from '../screens/current-screen';
import { PrivacyScreen } from '../screens/privacy-screen';
import { useAppLock } from '../use-app-lock';
import { SafeArea } from './safe-area';
import { Shielded } from './shielded';

/** `'alert'`: the host's screen stays in view, dimmed, behind an alert. */
export function coverageOf(snapshot: Snapshot): 'none' | 'alert' | 'whole' {
  if (snapshot.covered) return 'whole';
  if (snapshot.alert) return 'alert';
  return snapshot.screen === 'sign-in' && snapshot.signOutPending ? 'whole' : 'none';
}

/** Everything that is drawn over the host: one screen, and at most one alert. */
export function Cover({ renderScreen }: { renderScreen?: (snapshot: Snapshot) => ReactNode }) {
  const { lock, snapshot } = useAppLock();
  const { palette, opaqueBase, strings, direction } = useAppearance();
  const [askingToSignOut, setAskingToSignOut] = useState(false);
  const { active } = snapshot;
  if (askingToSignOut && !active) setAskingToSignOut(false);

  // The keyboard has a window of its own, above the cover. A glance at Control Centre leaves it up.
  useEffect(() => {
    if (active) Keyboard.dismiss();
  }, [active]);

  const question = askingToSignOut
    ? signOutQuestion(lock, strings, () => setAskingToSignOut(false))
    : null;
  const alert = active ? (alertFor(snapshot, lock, strings) ?? question) : null;

  function screen() {
    if (!active) return <PrivacyScreen />;
    const custom = renderScreen?.(snapshot);
    if (custom !== undefined) return custom;
    return <CurrentScreen onSignOut={() => setAskingToSignOut(true)} />;
  }

  return (
    <View {...withDirection(direction, StyleSheet.absoluteFill)}>
      {coverageOf(snapshot) === 'whole' && (
        <View testID="applock-cover" style={[styles.fill, { backgroundColor: opaqueBase }]}>
          <View style={[styles.fill, { backgroundColor: palette.background }]}>
            <Shielded blocked={alert !== null}>
              <SafeArea>{screen()}</SafeArea>
            </Shielded>
          </View>
        </View>
      )}
      {alert && <AlertBox key={alert.title} {...alert} />}
    </View>
  );
}

const styles = StyleSheet.create({ fill: { flex: 1 } });
