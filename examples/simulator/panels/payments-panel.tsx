import type { BILLS } from '../bills';
import { useSimulation } from '../use-simulation';
import { Action, Choice, Panel } from './fields';

export function PaymentsPanel() {
  const { simulation, backend, bill } = useSimulation();
  return (
    <Panel title="Payments" hint="Turn on Keep secrets, then tap Pay a bill in the app." open>
      <Choice<keyof typeof BILLS>
        label="Bill"
        value={bill}
        options={{ Usual: 'Usual', Longest: 'Longest' }}
        set={(chosen) => simulation.update({ bill: chosen })}
      />
      <div className="actions">
        <Action
          label="Card reader"
          run={() => simulation.report(`One-time code: ${backend.issueCode()}`)}
        />
      </div>
    </Panel>
  );
}
