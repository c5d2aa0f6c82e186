import { ask, readToken, refreshToken } from '../requests';
import type { Options } from '../state';
import { useSimulation } from '../use-simulation';
import { Action, LockAction, Panel, Toggle } from './fields';

const TOKEN = 'tok_sample_5521';

export function VaultPanel() {
  const { simulation, policy, answerRefresh } = useSimulation();
  const ship = (change: Options) => simulation.shipPolicy({ ...policy, ...change });
  return (
    <Panel title="Vault" hint="An option ships as an app update, so the app starts afresh." open>
      <Toggle label="Keep secrets" on={policy.vault === true} set={(vault) => ship({ vault })} />
      <Toggle
        label="Current biometrics only"
        on={policy.biometrics === 'current'}
        set={(on) => ship({ biometrics: on ? 'current' : 'any' })}
      />
      <Toggle
        label="Backup PIN"
        on={policy.backupPin === true}
        set={(backupPin) => ship({ backupPin })}
      />
      <div className="actions">
        <LockAction
          label="Store token"
          run={({ vault }) => ask(simulation, 'Store token', () => vault.set('token', TOKEN))}
        />
        <LockAction label="Read token" run={(lock) => readToken(simulation, lock)} />
        <LockAction
          label="Delete token"
          run={({ vault }) => ask(simulation, 'Delete token', () => vault.delete('token'))}
        />
        <LockAction label="Refresh token" run={(lock) => refreshToken(simulation, lock)} />
        <Action label="Server answers" disabled={!answerRefresh} run={() => answerRefresh?.()} />
      </div>
    </Panel>
  );
}
