import { ask, follow, stepUp, stepUpForReceipt } from '../requests';
import { pickPhoto, pickThenCrop, takeFirstPhoto } from '../trips';
import { useSimulation } from '../use-simulation';
import { Action, Choice, LockAction, Panel } from './fields';

export function HostPanel() {
  const { simulation } = useSimulation();
  return (
    <Panel title="Host requests" open>
      <div className="actions">
        <LockAction
          label="Step-up"
          run={() => stepUp(simulation, 'Add a new payee', 'add-payee')}
        />
        <LockAction
          label="Step-up with receipt"
          run={(lock) => stepUpForReceipt(simulation, lock)}
        />
        <LockAction label="Lock now" run={(lock) => ask(simulation, 'Lock now', lock.lockNow)} />
        <LockAction label="Photo picker" run={(lock) => pickPhoto(simulation, lock)} />
        <LockAction label="Camera, first use" run={(lock) => takeFirstPhoto(simulation, lock)} />
        <LockAction label="Two trips in a row" run={(lock) => pickThenCrop(simulation, lock)} />
        <Action label="Deep link" run={() => follow(simulation, 'deep-link', 'Statement')} />
        <Action
          label="Notification"
          run={() => follow(simulation, 'notification', 'New payment')}
        />
        <Action
          label="Link across a sign-in"
          run={() => follow(simulation, 'deep-link', 'Offer', { acrossSignIn: true })}
        />
      </div>
    </Panel>
  );
}

export function SessionPanel() {
  const { simulation, device, account } = useSimulation();
  const signOut = (options: { keepMethod?: boolean; clearData?: boolean }) =>
    ask(simulation, 'Sign out', (lock) => lock.signOut(options));
  return (
    <Panel
      title="Host session"
      hint="A method is kept only for a sign-in that names the same account."
      open
    >
      <Choice
        label="Sign in as"
        value={account}
        options={{ 'No account': undefined, 'Account A': 'a', 'Account B': 'b' }}
        set={(chosen) => simulation.update({ account: chosen })}
      />
      <div className="actions">
        <Action label="Expire session" disabled={!device.hasSession} run={device.endSession} />
        <LockAction label="Sign out, keep method" run={() => signOut({ keepMethod: true })} />
        <LockAction label="Sign out, clear data" run={() => signOut({ clearData: true })} />
      </div>
    </Panel>
  );
}
