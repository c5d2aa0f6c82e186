import { useAppLock } from 'applock-kit/ui';
import { useSimulation } from '../use-simulation';
import { Card, HostScreen, Tap, Words } from './parts';

export function SignIn() {
  const { device, account } = useSimulation();
  const { lock } = useAppLock();
  function signIn() {
    device.signIn();
    return lock.signedIn({ account });
  }
  return (
    <HostScreen title="Sample Bank">
      <Card>
        <Words size={19} bold>
          Welcome
        </Words>
        <Words tone="muted">
          This screen is the host’s own. A real one would ask for a password; here, one tap will do.
        </Words>
      </Card>
      <Tap filled label="Sign in" onPress={signIn} />
    </HostScreen>
  );
}
