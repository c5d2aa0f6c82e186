import type { Ports } from '../../ports';
import type { AppLock } from '../api/app-lock';
import type { Settings } from './options';

/** A symbol that knows, for the type checker alone, what is bound to it. */
export type Token<Value> = symbol & { readonly boundTo?: Value };

export type PortName = keyof Ports;

const token = (name: string) => Symbol.for(`applock-kit/${name}`);

/** The identifier under which `createAppLockModule` binds the lock. */
export const APP_LOCK: symbol = token('AppLock');

/** The identifier of each port. Rebind one before the lock is first got from the container. */
export const PORTS: { readonly [Name in PortName]-?: Token<Ports[Name]> } = {
  eventStore: token('eventStore'),
  secrets: token('secrets'),
  systemAuth: token('systemAuth'),
  capabilities: token('capabilities'),
  clock: token('clock'),
  lifecycle: token('lifecycle'),
  pinHasher: token('pinHasher'),
  random: token('random'),
  hostSession: token('hostSession'),
  legacyPin: token('legacyPin'),
  protectedStore: token('protectedStore'),
};

export const SETTINGS: Token<Settings> = Symbol('applock-kit settings');

export const WITHOUT_LOCK = Symbol.for('applock-kit/without-lock');

/** Stands in for the ports on the web, once the host has chosen to run there with no lock. */
export interface WithoutLock {
  readonly [WITHOUT_LOCK]?: (settings: Settings) => AppLock;
}
