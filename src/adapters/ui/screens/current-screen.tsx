import { PinPad } from '../pin-pad/pin-pad';
import { useAppLock } from '../use-app-lock';
import { DeviceLockScreen } from './device-lock-screen';
import type { Question } from './questions';
import { SetupScreen } from './setup-screen';
import { SigningOutScreen } from './signing-out-screen';
import { UnavailableScreen } from './unavailable-screen';
import { WaitingScreen } from './waiting-screen';

export function CurrentScreen({ ask }: { ask: (question: Question) => void }) {
  const onSignOut = () => ask('sign-out');
  const { screen, setup, pinPad, pinEntry, unavailable, signOutPending } = useAppLock().snapshot;
  if (unavailable) return <UnavailableScreen cause={unavailable.cause} ask={ask} />;
  if (pinPad && pinEntry) {
    return <PinPad key={pinPad.purpose} {...pinPad} entry={pinEntry} onSignOut={onSignOut} />;
  }
  if (setup) return <SetupScreen {...setup} onSignOut={onSignOut} />;
  if (screen === 'device-lock') return <DeviceLockScreen onSignOut={onSignOut} />;
  if (screen === 'sign-in' && signOutPending) return <SigningOutScreen />;
  return <WaitingScreen onSignOut={onSignOut} />;
}
