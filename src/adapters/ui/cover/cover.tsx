import { useEffect, useState, type ReactNode } from 'react';
import { BackHandler, Keyboard, Platform, StyleSheet, View } from 'react-native';
import type { Snapshot } from '../../../application/api/snapshot';
import { useAppearance } from '../appearance/appearance';
import { detailsOn } from '../details/use-request-shown';
import { AlertBox } from '../parts/alert-box';
import { SafeArea } from '../parts/safe-area';
import { Shielded } from '../parts/shielded';
import { withDirection } from '../platform/browser';
import { alertFor, hasAlert } from '../screens/alerts';
import { CurrentScreen } from '../screens/current-screen';
import { PrivacyScreen } from '../screens/privacy-screen';
import { questionFor, type Question } from '../screens/questions';
import { useWayOut } from '../screens/use-way-out';
import { useAppLock } from '../use-app-lock';
import { Backdrop } from './backdrop';
import { TopLayer } from './top-layer';

/** `'alert'`: the host's screen stays in view, dimmed, behind an alert. */
export function coverageOf(snapshot: Snapshot): 'none' | 'alert' | 'whole' {
  if (snapshot.covered) return 'whole';
  if (hasAlert(snapshot)) return 'alert';
  return snapshot.screen === 'sign-in' && snapshot.signOutPending ? 'whole' : 'none';
}

interface CoverProps {
  readonly renderScreen?: (snapshot: Snapshot) => ReactNode;
  readonly renderDetails?: (snapshot: Snapshot) => ReactNode;
  readonly raiseOn: string;
}

/** Everything that is drawn over the host: one screen, and at most one alert. */
export function Cover({ renderScreen, renderDetails, raiseOn }: CoverProps) {
  const { lock, snapshot } = useAppLock();
  const { strings, direction } = useAppearance();
  const { active, screen, stepUpId } = snapshot;
  const details = detailsOn(snapshot);
  const coverage = coverageOf(snapshot);
  const visible = coverage !== 'none';
  const [question, ask] = useQuestion(snapshot);
  const [attempt, take] = useWayOut(lock, screen);

  // The keyboard has a window of its own, above the cover. A glance at Control Centre leaves it up.
  useEffect(() => {
    if (visible && active) Keyboard.dismiss();
  }, [visible, active, screen]);

  const asked = question && questionFor(question, take, strings, () => ask(null));
  const alert = active ? (alertFor(snapshot, lock, strings) ?? asked) : null;

  function goBack() {
    if (!active) return;
    if (alert) void alert.dismiss.onPress();
    else if (details || (snapshot.pinEntry ?? snapshot.setup)?.cancellable) void lock.cancel();
    // Passing Back on would move the covered app's router. In a browser this does nothing.
    else BackHandler.exitApp();
  }

  function drawScreen() {
    if (!active) return <PrivacyScreen />;
    // A host's own pad may know nothing of details, and would take a proof over what nobody saw.
    const custom = (details ? renderDetails : renderScreen)?.(snapshot);
    if (custom !== undefined) return custom;
    return <CurrentScreen ask={ask} attempt={attempt} onRetry={() => take('retry')} />;
  }

  // Android swaps dialogs with a gap between them, too high a price for a mere change of screen.
  const raisedBy = Platform.OS === 'ios' ? `${raiseOn} ${screen}` : raiseOn;
  return (
    <TopLayer visible={visible} active={active} raiseOn={raisedBy} onBack={goBack}>
      <View {...withDirection(direction, StyleSheet.absoluteFill)}>
        {coverage === 'whole' && (
          // Each step-up starts afresh: no digits, no press under way, and scrolled to the top.
          <Backdrop key={`${screen} ${stepUpId}`}>
            <Shielded blocked={alert !== null}>
              <SafeArea>{drawScreen()}</SafeArea>
            </Shielded>
          </Backdrop>
        )}
        {alert && <AlertBox key={alert.title} {...alert} />}
      </View>
    </TopLayer>
  );
}

/** A question is withdrawn when its screen goes, or the app stops being active. */
function useQuestion({ screen, active }: Snapshot) {
  const [asked, setAsked] = useState<{ question: Question | null; screen: string } | null>(null);
  if (asked && (!active || asked.screen !== screen)) setAsked(null);
  const ask = (question: Question | null) => setAsked({ question, screen });
  return [asked?.question ?? null, ask] as const;
}
