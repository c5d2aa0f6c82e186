import type { Details } from '../../../format/details';
import { useAppearance } from '../appearance/appearance';
import { Request } from '../details/request';
import { useRequestShown } from '../details/use-request-shown';
import { Button } from '../parts/button';
import { Columns } from '../parts/page';
import { unlockerName } from '../strings/device-names';
import { useAppLock } from '../use-app-lock';

/** Waits for a tap before the prompt, since a face is accepted before anyone has read. */
export function ConfirmScreen({ details }: { details: Details }) {
  const { lock, snapshot } = useAppLock();
  const { strings } = useAppearance();
  const stillShown = useRequestShown();
  const buttons = (
    <>
      <Button
        label={strings.confirmWith(unlockerName(snapshot, strings))}
        disabled={snapshot.prompting}
        onPress={() => stillShown() && lock.authenticate()}
      />
      {snapshot.backupPin && (
        <Button
          kind="secondary"
          label={strings.useBackupPin}
          onPress={() => stillShown() && lock.usePin()}
        />
      )}
      <Button kind="plain" label={strings.cancel} onPress={lock.cancel} />
    </>
  );
  return <Columns first={<Request details={details} />} controls={buttons} />;
}
