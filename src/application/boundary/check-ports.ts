import { member } from '../../format/canonical';
import type { Ports } from '../../ports';
import type { PortName } from './tokens';

const FUNCTIONS: { [Name in PortName]: (keyof NonNullable<Ports[Name]>)[] } = {
  eventStore: ['append', 'read', 'lastSeq', 'prune', 'setAside'],
  secrets: ['get', 'set', 'delete'],
  systemAuth: ['authenticate'],
  capabilities: ['read'],
  clock: ['now', 'monotonic', 'schedule'],
  lifecycle: ['current', 'subscribe'],
  pinHasher: ['hash', 'verify', 'deriveKey', 'selfTest'],
  random: ['bytes'],
  hostSession: ['isSignedIn', 'signOut'],
  legacyPin: ['inspect', 'verify', 'erase'],
  protectedStore: ['refusal', 'create', 'read', 'delete'],
};

const OPTIONAL = ['legacyPin', 'protectedStore', 'setAside', 'deriveKey', 'selfTest'];

/** Names a missing port at creation, rather than at the first unlock that needs it. */
export function checkPort(name: PortName, port: unknown): void {
  if (port === undefined && OPTIONAL.includes(name)) return;
  for (const wanted of FUNCTIONS[name]) {
    const found = member(port, wanted);
    if (typeof found === 'function' || (found === undefined && OPTIONAL.includes(wanted))) continue;
    throw new TypeError(`App lock ports: ${name}.${wanted} must be a function.`);
  }
}
