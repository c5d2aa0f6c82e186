import { OLD_PIN, type Hardware } from '../state';
import { useSimulation } from '../use-simulation';
import { Action, Choice, Panel, Switch, Toggle } from './fields';

export function DevicePanel() {
  const { simulation, hardware, device, screenReader } = useSimulation();
  const android = hardware.model === 'android';
  const replace = (change: Partial<Hardware>) =>
    simulation.replaceDevice({ ...hardware, ...change });
  return (
    <Panel
      title="Device"
      open
      hint="Each menu unboxes a new device. Leave and return for the app to see a switch."
    >
      <Choice
        label="Model"
        value={hardware.model}
        options={{ iPhone: 'iphone', iPad: 'ipad', Android: 'android' }}
        set={(model) => replace({ model })}
      />
      <Choice
        label="Sensor"
        value={hardware.sensor}
        options={
          android
            ? { Face: 'face-id', Fingerprint: 'touch-id' }
            : { 'Face ID': 'face-id', 'Touch ID': 'touch-id' }
        }
        set={(sensor) => replace({ sensor })}
      />
      <Choice
        label="Install"
        value={hardware.install}
        options={{
          Fresh: 'fresh',
          [`Upgrade, old PIN ${OLD_PIN}`]: 'upgrade-with-pin',
          'Upgrade, no old PIN': 'upgrade-without-pin',
        }}
        set={(install) => replace({ install })}
      />
      <Switch label={android ? 'Screen lock set' : 'Passcode set'} name="passcode" />
      <Switch label="Biometrics enrolled" name="enrolled" />
      <Switch label="Biometrics permitted" name="biometricPermission" />
      <Toggle
        label="Press as a screen reader"
        on={screenReader}
        set={(on) => simulation.update({ screenReader: on })}
      />
      <div className="actions">
        <Action label="Enrol a face or finger" run={device.changeEnrolment} />
        <Action label="Lock sensor out" run={() => device.setSensorLockedOut(true)} />
        <Action label="End lock-out" run={() => device.setSensorLockedOut(false)} />
      </div>
    </Panel>
  );
}
