import { useEffect, useState } from 'react';
import { useAppearance } from '../appearance/appearance';
import { Announcement } from './announcement';
import { Button } from './button';
import { Label } from './label';

const PATIENCE_MS = 5000;

/** Mount it while the lock is working. If that lasts, it says so and offers to sign out. */
export function SlowWayOut({ onSignOut }: { onSignOut: () => void }) {
  const { strings } = useAppearance();
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);

  if (!slow) return null;
  return (
    <>
      <Label variant="callout" tone="secondaryText">
        {strings.takingLong}
      </Label>
      <Announcement text={strings.takingLong} />
      <Button kind="plain" label={strings.signOut} onPress={onSignOut} />
    </>
  );
}
