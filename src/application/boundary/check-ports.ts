import { member } from '../../format/canonical';
import type { Ports } from '../../ports';

const FUNCTIONS: { [Name in keyof Ports]: (keyof NonNullable<Ports[Name]>)[] } = {
  eventStore: ['append', 'read', 'lastSeq', 'prune'],
  secrets: ['get', 'set', 'delete'],
  systemAuth: ['authenticate'],
  capabilities: ['read'],
  clock: ['now', 'monotonic', 'schedule'],
  lifecycle: ['current', 'subscribe'],
  pinHasher: ['hash', 'verify'],
  random: ['bytes'],
  hostSession: ['isSignedIn', 'signOut'],
  legacyPin: ['inspect', 'verify', 'erase'],
};

/** Names a missing port at creation, rather than at the first unlock that needs it. */
export function checkPorts(ports: unknown): void {
  for (const [name, functions] of Object.entries(FUNCTIONS)) {
    const port = member(ports, name);
    if (port === undefined && name === 'legacyPin') continue;
    for (const wanted of functions) {
      if (typeof member(port, wanted) !== 'function') {
        throw new TypeError(`App lock ports: ${name}.${wanted} must be a function.`);
      }
    }
  }
}
