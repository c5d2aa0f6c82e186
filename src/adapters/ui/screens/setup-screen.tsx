import type { Setup } from '../../../application/api/snapshot';
import { METHODS } from '../../../domain/vocabulary';
import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { iconFor } from '../parts/emblem';
import { Page } from '../parts/page';
import { unlockerName } from '../strings/device-names';
import { useAppLock } from '../use-app-lock';

export function SetupScreen({ reason, cancellable }: Setup) {
  const { lock, snapshot } = useAppLock();
  const { strings } = useAppearance();
  const unlocker = unlockerName(snapshot, strings);
  const offered = METHODS.filter((method) => snapshot.policy.allowedMethods.includes(method));
  const offersDevice = offered.includes('device');

  const labels = { device: strings.useDevice(unlocker), pin: strings.usePin, none: strings.skip };
  const deviceBody =
    snapshot.deviceAuth === 'no-passcode' ? strings.setupBodyNoPasscode : strings.setupBody;
  const notes = {
    'first-time': null,
    settings: null,
    upgrade: strings.setupUpgradeNote,
    policy: strings.setupPolicyNote,
  };

  return (
    <Page
      icon={offersDevice ? iconFor(snapshot) : 'padlock'}
      title={strings.setupTitle}
      body={offersDevice ? deviceBody(unlocker) : strings.setupBodyWithoutDevice}
      note={notes[reason]}
    >
      {offered.map((method, index) => (
        <Button
          key={method}
          kind={index === 0 ? 'primary' : method === 'none' ? 'plain' : 'secondary'}
          label={labels[method]}
          disabled={snapshot.prompting}
          onPress={() => lock.chooseMethod(method)}
        />
      ))}
      {cancellable && <Button kind="plain" label={strings.cancel} onPress={lock.cancel} />}
    </Page>
  );
}
