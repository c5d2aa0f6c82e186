import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { iconFor } from '../parts/emblem';
import { Notice } from '../parts/notice';
import { Page } from '../parts/page';
import { unlockerName } from '../strings/device-names';
import { useAppLock } from '../use-app-lock';
import { troubleNotice } from '../parts/prompt-trouble';

export function DeviceLockScreen({ onSignOut }: { onSignOut: () => void }) {
  const { lock, snapshot } = useAppLock();
  const { strings } = useAppearance();
  const unlocker = unlockerName(snapshot, strings);
  const trouble = troubleNotice(snapshot, strings);
  return (
    <Page
      icon={iconFor(snapshot)}
      title={strings.lockedTitle}
      body={trouble ? null : strings.lockedBody(unlocker)}
      notice={trouble && <Notice {...trouble} />}
    >
      <Button
        label={strings.unlockWith(unlocker)}
        disabled={snapshot.prompting}
        onPress={lock.authenticate}
      />
      {snapshot.backupPin && (
        <Button kind="secondary" label={strings.useBackupPin} onPress={lock.usePin} />
      )}
      <Button kind="plain" label={strings.signOut} onPress={onSignOut} />
    </Page>
  );
}
