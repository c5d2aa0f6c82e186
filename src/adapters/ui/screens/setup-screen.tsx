import type { Setup, Snapshot } from '../../../application/api/snapshot';
import { METHODS } from '../../../domain/vocabulary';
import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { iconFor } from '../parts/emblem';
import { Page } from '../parts/page';
import { SlowWayOut } from '../parts/slow-way-out';
import { unlockerName } from '../strings/device-names';
import type { AllStrings } from '../strings/strings';
import { useAppLock } from '../use-app-lock';

function deviceBody({ deviceAuth, device }: Snapshot, unlocker: string, strings: AllStrings) {
  if (deviceAuth !== 'no-passcode') return strings.setupBody(unlocker);
  if (device.model === 'android') return strings.setupBodyNoScreenLock;
  return strings.setupBodyNoPasscode(unlocker);
}

export function SetupScreen({ reason, cancellable, onSignOut }: Setup & { onSignOut: () => void }) {
  const { lock, snapshot } = useAppLock();
  const { strings } = useAppearance();
  const unlocker = unlockerName(snapshot, strings);
  const offered = METHODS.filter((method) => snapshot.policy.allowedMethods.includes(method));
  const offersDevice = offered.includes('device');

  const labels = { device: strings.useDevice(unlocker), pin: strings.usePin, none: strings.skip };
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
      body={offersDevice ? deviceBody(snapshot, unlocker, strings) : strings.setupBodyWithoutDevice}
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
      {snapshot.prompting && <SlowWayOut onSignOut={onSignOut} />}
    </Page>
  );
}
