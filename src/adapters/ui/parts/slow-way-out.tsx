import { useEffect, useState } from 'react';
import { useAppearance } from '../appearance/appearance';
import { Announcement } from './announcement';
import { Button } from './button';
import { Label } from './label';

const PATIENCE_MS = 5000;

interface SlowWayOutProps {
  /** The wait may be for a person, as behind Android's prompt, so do not call it slow. */
  readonly quiet?: boolean;
  readonly onSignOut: () => void;
}

/** Mount it while the lock is working. If that lasts, it says so and offers to sign out. */
export function SlowWayOut({ quiet = false, onSignOut }: SlowWayOutProps) {
  const { strings } = useAppearance();
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);

  if (!slow) return null;
  const button = <Button kind="plain" label={strings.signOut} onPress={onSignOut} />;
  if (quiet) return button;
  return (
    <>
      <Label variant="callout" tone="secondaryText">
        {strings.takingLong}
      </Label>
      <Announcement text={strings.takingLong} />
      {button}
    </>
  );
}
