import { useSimulation } from '../use-simulation';
import { Action, Panel, Toggle } from './fields';

const SECOND = 1000;
const MINUTE = 60 * SECOND;

export function LifecyclePanel() {
  const { simulation, device, lock, hardware } = useSimulation();
  const state = lock ? device.appState : 'not running';
  // Android has no inactive state.
  const android = hardware.model === 'android';

  /** An always-on display wakes the app for a moment, and leaves it inactive. */
  function falseActive() {
    device.falseActive();
    device.ports.clock.schedule(SECOND, device.resignActive);
  }

  /** The app was suspended before it heard that it had been left. */
  function reportLate() {
    device.sleep(480 * MINUTE);
    device.background();
    device.foreground();
  }

  return (
    <Panel
      open
      title="App"
      hint={`The app is ${state === 'background' ? 'in the background' : state}.`}
    >
      <div className="actions">
        <Action
          label="Leave"
          disabled={!lock || state === 'background'}
          run={() => device.background()}
        />
        <Action
          label="Return"
          disabled={state === 'active' || device.prompt !== null}
          run={() => simulation.open()}
        />
        <Action
          label="App switcher"
          disabled={android || state !== 'active'}
          run={() => device.resignActive()}
        />
        <Action
          label="False active"
          disabled={android || state !== 'background'}
          run={falseActive}
        />
        <Action
          label="Sleep 8 h, told at return"
          disabled={state !== 'active' || device.prompt !== null}
          run={reportLate}
        />
        <Action label="Fast Refresh" disabled={!lock} run={() => simulation.reloadCode()} />
        <Action label="Force-quit" disabled={!lock} run={() => simulation.endProcess('kill')} />
        <Action label="Reboot" run={() => simulation.endProcess('reboot')} />
        <Action label="Reinstall" run={() => simulation.endProcess('reinstall')} />
        <Action label="Restore backup" run={() => simulation.endProcess('restoreToNewDevice')} />
        <Action label="Start over" run={() => simulation.startOver()} />
      </div>
    </Panel>
  );
}

export function TimePanel() {
  const { simulation, device, clockRuns } = useSimulation();
  return (
    <Panel title="Time" open>
      <div className="actions">
        <Action label="+1 s" run={() => device.advance(SECOND)} />
        <Action label="+10 s" run={() => device.advance(10 * SECOND)} />
        <Action label="+1 min" run={() => device.advance(MINUTE)} />
        <Action label="+5 min" run={() => device.advance(5 * MINUTE)} />
        <Action label="Sleep 10 min" run={() => device.sleep(10 * MINUTE)} />
        <Action label="Sleep 8 h" run={() => device.sleep(480 * MINUTE)} />
        <Action label="Clock −1 h" run={() => device.shiftWallClock(-60 * MINUTE)} />
        <Action label="Clock +1 h" run={() => device.shiftWallClock(60 * MINUTE)} />
      </div>
      <Toggle
        label="Time passes by itself"
        on={clockRuns}
        set={(on) => simulation.update({ clockRuns: on })}
      />
    </Panel>
  );
}
