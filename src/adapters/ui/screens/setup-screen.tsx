import type { Setup, Snapshot } from '../../../application/api/snapshot';
import { METHODS } from '../../../domain/vocabulary';
import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { iconFor } from '../parts/emblem';
import { Notice } from '../parts/notice';
import { Page } from '../parts/page';
import { SlowWayOut } from '../parts/slow-way-out';
import { unlockerName } from '../strings/device-names';
import type { AllStrings } from '../strings/strings';
import { useAppLock } from '../use-app-lock';
import { troubleNotice } from '../parts/prompt-trouble';

function deviceBody(
  { deviceAuth, device, policy }: Snapshot,
  unlocker: string,
  strings: AllStrings,
) {
  if (policy.biometrics === 'current') {
    const enrolled = deviceAuth === device.sensor;
    return enrolled ? strings.setupBodyCurrent(unlocker) : strings.setupBodyNotEnrolled(unlocker);
  }
  if (deviceAuth !== 'no-passcode') return strings.setupBody(unlocker);
  if (device.model === 'android') return strings.setupBodyNoScreenLock;
  return strings.setupBodyNoPasscode(unlocker);
}

export function SetupScreen({ reason, cancellable, onSignOut }: Setup & { onSignOut: () => void }) {
  const { lock, snapshot } = useAppLock();
  const { strings } = useAppearance();
  const unlocker = unlockerName(snapshot, strings);
  const { allowedMethods, backupPin } = snapshot.policy;
  const offered = METHODS.filter((method) => allowedMethods.includes(method));
  const offersDevice = offered.includes('device');

  const labels = { device: strings.useDevice(unlocker), pin: strings.usePin, none: strings.skip };
  const notes = {
    'first-time': null,
    settings: null,
    upgrade: strings.setupUpgradeNote,
    // A lost key or an unfinished backup PIN also leads here, with no change of policy.
    policy: backupPin ? strings.setupAgainNote : strings.setupPolicyNote,
  };
  const backupNote =
    backupPin && offersDevice && !snapshot.backupPin ? strings.setupBackupNote(unlocker) : null;
  const body = offersDevice
    ? deviceBody(snapshot, unlocker, strings)
    : strings.setupBodyWithoutDevice;
  const trouble = troubleNotice(snapshot, strings);
  const noOtherWay = trouble !== null && offered.length === 1 && !cancellable;

  return (
    <Page
      icon={offersDevice ? iconFor(snapshot) : 'padlock'}
      title={strings.setupTitle}
      body={trouble ? null : body}
      note={trouble ? null : [notes[reason], backupNote].filter(Boolean).join(' ')}
      notice={trouble && <Notice {...trouble} />}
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
      {noOtherWay && <Button kind="plain" label={strings.signOut} onPress={onSignOut} />}
      {snapshot.prompting && <SlowWayOut quiet onSignOut={onSignOut} />}
    </Page>
  );
}
