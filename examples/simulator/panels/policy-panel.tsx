import type { Policy } from 'applock-kit';
import { useSimulation } from '../use-simulation';
import { Choice, Panel } from './fields';

type Setting = Exclude<keyof Policy, 'vault' | 'biometrics' | 'backupPin'>;

/** Each menu begins with the lock's own default. */
const MENUS: { [Name in Setting]: [string, Record<string, Policy[Name] | undefined>] } = {
  allowedMethods: [
    'Methods',
    {
      All: undefined,
      'Device or PIN': ['device', 'pin'],
      'Device only': ['device'],
      'PIN only': ['pin'],
    },
  ],
  pinLength: [
    'PIN length',
    { '4 digits': undefined, '5 digits': 5, '6 digits': 6, '7 digits': 7, '8 digits': 8 },
  ],
  weakPins: ['Weak PINs', { Allow: undefined, Warn: 'warn', Refuse: 'refuse' }],
  maxAttempts: ['PIN attempts', { Five: undefined, Three: 3, Ten: 10 }],
  missDelaysMs: [
    'Miss delays',
    { None: undefined, '10 s, 1 min, 5 min': [10_000, 60_000, 300_000] },
  ],
  gracePeriodMs: ['Grace period', { None: undefined, '10 s': 10_000, '1 min': 60_000 }],
  idleTimeoutMs: ['Idle timeout', { None: undefined, '15 s': 15_000, '1 min': 60_000 }],
  awayLimitMs: ['Away limit', { '5 min': undefined, '1 min': 60_000 }],
  confirmMethodChange: [
    'Switch to the device',
    { 'Takes no PIN': undefined, 'Takes the PIN': true },
  ],
};

export function PolicyPanel() {
  const { simulation, policy } = useSimulation();
  return (
    <Panel title="Policy" hint="A change ships as an app update, so the app starts afresh.">
      {(Object.keys(MENUS) as Setting[]).map((setting) => (
        <Choice<unknown>
          key={setting}
          label={MENUS[setting][0]}
          value={policy[setting]}
          options={MENUS[setting][1]}
          set={(value) => simulation.shipPolicy({ ...policy, [setting]: value })}
        />
      ))}
    </Panel>
  );
}
