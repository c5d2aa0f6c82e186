import { PinPad } from '../pin-pad/pin-pad';
import { useAppLock } from '../use-app-lock';
import { ConfirmScreen } from './confirm-screen';
import { DeviceLockScreen } from './device-lock-screen';
import type { Question } from './questions';
import { SetupScreen } from './setup-screen';
import { SigningOutScreen } from './signing-out-screen';
import { UnavailableScreen } from './unavailable-screen';
import type { Attempt } from './use-way-out';
import { WaitingScreen } from './waiting-screen';

interface CurrentScreenProps {
  readonly ask: (question: Question) => void;
  readonly attempt: Attempt | null;
  readonly onRetry: () => unknown;
}

export function CurrentScreen(props: CurrentScreenProps) {
  const { ask, attempt } = props;
  const onSignOut = () => ask('sign-out');
  const { snapshot } = useAppLock();
  const { screen, setup, pinPad, pinEntry, unavailable, signOutPending, stepUpDetails } = snapshot;
  if (unavailable) return <UnavailableScreen cause={unavailable.cause} {...props} />;
  // A sign-out can wait behind a hung call, with the old screen still in the snapshot.
  if (attempt?.pending && attempt.way !== 'retry') return <SigningOutScreen />;
  if (pinPad && pinEntry) {
    return <PinPad key={pinPad.purpose} {...pinPad} entry={pinEntry} onSignOut={onSignOut} />;
  }
  if (setup) return <SetupScreen {...setup} onSignOut={onSignOut} />;
  if (screen === 'device-lock' && stepUpDetails) return <ConfirmScreen details={stepUpDetails} />;
  if (screen === 'device-lock') return <DeviceLockScreen onSignOut={onSignOut} />;
  if (screen === 'sign-in' && signOutPending) return <SigningOutScreen />;
  return (
    <WaitingScreen
      retrying={screen === 'starting' && attempt?.pending === true}
      onSignOut={onSignOut}
    />
  );
}
