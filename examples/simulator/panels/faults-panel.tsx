import type { PortCall } from '../state';
import { useSimulation } from '../use-simulation';
import { Action, Choice, Panel, Switch, Toggle } from './fields';

const ANCHOR = 'applock.anchor';

const CALLS: Record<string, PortCall | null> = {
  Nothing: null,
  'Keychain read': 'secrets.get',
  'Keychain write': 'secrets.set',
  'Log write': 'eventStore.append',
  'PIN check': 'pinHasher.verify',
  'System prompt': 'systemAuth.authenticate',
  'Vault’s prompt': 'protectedStore.read',
  'Session check': 'hostSession.isSignedIn',
  'Host’s sign-out': 'hostSession.signOut',
};

export function FaultsPanel() {
  const { simulation, device, savedLog, slowSignOut, hanging, switches, hardware } =
    useSimulation();

  function hang(call: PortCall | null) {
    device.stopHanging();
    if (call) device.hang(call);
    simulation.update({ hanging: call });
  }
  function answerLate() {
    device.answerLate();
    simulation.update({ hanging: null });
  }
  function rollBack() {
    if (!savedLog) return;
    simulation.endProcess('kill');
    device.restoreLog(savedLog);
  }
  /** What a rollback of the app finds, after a release that this one may not read. */
  async function leaveNewerLog() {
    simulation.endProcess('kill');
    const anchor = { ...JSON.parse(device.keychain()[ANCHOR] ?? '{}'), v: 99, minReader: 99 };
    await device.ports.secrets.set(ANCHOR, JSON.stringify(anchor));
  }
  function damageLog() {
    simulation.endProcess('kill');
    device.setLogDamaged(true);
  }
  function breakKeystore() {
    simulation.endProcess('kill');
    device.breakKeystore();
  }
  function addAbsurdRow() {
    simulation.endProcess('kill');
    device.restoreLog([...device.backupLog(), { seq: 2 ** 60, body: '{}' }]);
  }

  return (
    <Panel
      title="Faults"
      hint="A hung call has 30 s. Changing the log or the keystore ends the process."
    >
      <Switch label="Keychain locked" name="keychainLocked" />
      <Switch label="Disk full" name="diskFull" />
      <Switch label="Key cannot be made" name="keyCreationFails" />
      <Switch label="Host’s sign-out fails" name="hostSignOutFails" />
      <Toggle
        label="Host’s sign-out takes 5 s"
        on={slowSignOut}
        set={(on) => simulation.update({ slowSignOut: on })}
      />
      <Choice label="Hang" value={hanging} options={CALLS} set={hang} />
      <div className="actions">
        <Action label="Answer late" disabled={device.hungCalls.length === 0} run={answerLate} />
        <Action label="Copy log" run={() => simulation.update({ savedLog: device.backupLog() })} />
        <Action label="Roll log back" disabled={!savedLog} run={rollBack} />
        <Action
          label="Newer log"
          disabled={switches.keychainLocked || hanging !== null}
          run={leaveNewerLog}
        />
        <Action label="Damage log" run={damageLog} />
        <Action label="Absurd row" run={addAbsurdRow} />
        <Action label="Lose unlock key" run={device.loseProtectedItems} />
        <Action label="Break biometrics" run={device.breakProtectedItems} />
        <Action label="Break keystore" run={breakKeystore} />
        <Action
          label="Lose prompt"
          disabled={hardware.model !== 'android' || !device.prompt}
          run={device.losePrompt}
        />
      </div>
    </Panel>
  );
}
