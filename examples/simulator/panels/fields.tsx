import type { AppLock } from 'applock-kit';
import { useId, type ReactNode } from 'react';
import type { Switches } from '../state';
import { useSimulation } from '../use-simulation';

export function Panel(props: {
  title: string;
  hint?: string;
  open?: boolean;
  children: ReactNode;
}) {
  return (
    <details className="panel" open={props.open}>
      <summary>{props.title}</summary>
      <div className="fields">
        {props.children}
        {props.hint && <p className="hint">{props.hint}</p>}
      </div>
    </details>
  );
}

export function Action(props: { label: string; disabled?: boolean; run: () => unknown }) {
  return (
    <button type="button" disabled={props.disabled} onClick={() => void props.run()}>
      {props.label}
    </button>
  );
}

/** An action that needs a running process. */
export function LockAction({ label, run }: { label: string; run: (lock: AppLock) => unknown }) {
  const { lock } = useSimulation();
  return <Action label={label} disabled={!lock} run={() => lock && run(lock)} />;
}

export function Toggle(props: { label: string; on: boolean; set: (on: boolean) => void }) {
  return (
    <label className="field">
      {props.label}
      <input
        type="checkbox"
        checked={props.on}
        onChange={(event) => props.set(event.target.checked)}
      />
    </label>
  );
}

export function Switch({ label, name }: { label: string; name: keyof Switches }) {
  const { simulation, switches } = useSimulation();
  return <Toggle label={label} on={switches[name]} set={(on) => simulation.flip(name, on)} />;
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  /** Each value under the name that it is shown by. */
  readonly options: Record<string, NoInfer<Value>>;
  readonly set: (value: NoInfer<Value>) => void;
}

export function Choice<Value>({ label, value, options, set }: ChoiceProps<Value>) {
  const id = useId();
  const names = Object.keys(options);
  const current = names.find((name) => String(options[name]) === String(value));
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={current}
        onChange={(event) => set(options[event.target.value] as Value)}
      >
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </div>
  );
}
