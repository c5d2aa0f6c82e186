import { useSimulation } from '../use-simulation';
import { DevicePanel } from './device-panel';
import { DisplayPanel } from './display-panel';
import { FaultsPanel } from './faults-panel';
import { HostPanel, SessionPanel } from './host-panel';
import { LifecyclePanel, TimePanel } from './lifecycle-panel';
import { PaymentsPanel } from './payments-panel';
import { PolicyPanel } from './policy-panel';
import { VaultPanel } from './vault-panel';

/** On the left, what happens to the phone; on the right, what the host does. */
export function Controls() {
  const { report } = useSimulation();
  return (
    <div className="controls">
      <header>
        <h1>applock-kit simulator</h1>
        <p>The real lock and its screens, on a fake device. Type on the PIN pad if you like.</p>
      </header>
      <p className="report" role="status">
        {report || 'The lock’s answers to the host appear here.'}
      </p>
      <div className="panels">
        <div>
          <LifecyclePanel />
          <TimePanel />
          <DevicePanel />
          <FaultsPanel />
        </div>
        <div>
          <HostPanel />
          <SessionPanel />
          <VaultPanel />
          <PaymentsPanel />
          <PolicyPanel />
          <DisplayPanel />
        </div>
      </div>
    </div>
  );
}
