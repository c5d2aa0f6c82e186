import type { Ports } from '../../index';
import type { CallName, FaultKind } from '../scenario';
import type { Environment } from './environment';
import type { PortCall } from './observer';

type Port = Record<string, ((...args: unknown[]) => unknown) | undefined>;
type Intercept = (port: string, call: PortCall, real: () => unknown) => unknown;

const TWO_DAYS_MS = 2 * 86_400_000;

/** The device's ports, with the host's stores in place, and every call going through `intercept`. */
export function tapPorts(
  { device, storage }: Environment,
  account: string | undefined,
  intercept: Intercept,
): Ports {
  const named = account && { account: () => Promise.resolve(account) };
  const ports = { ...device.ports, hostSession: { ...device.ports.hostSession, ...named } };
  const fakes = Object.entries(ports as unknown as Record<string, Port>);
  const tapped = fakes.map(([port, fake]) => {
    // Looked up at each call, because changing a host's log swaps its store for another.
    const target = () =>
      port === 'eventStore' || port === 'secrets' ? (storage[port] as unknown as Port) : fake;
    const methods: Port = {};
    for (const method of Object.keys(fake).filter((each) => target()[each])) {
      const name = `${port}.${method}` as CallName;
      methods[method] = (...args) => {
        const real = () => target()[method]?.(...args);
        return method === 'refusal' ? real() : intercept(port, { name, args }, real);
      };
    }
    return [port, methods];
  });
  return Object.fromEntries(tapped) as Ports;
}

/** For the faults that take the app away in the middle of a call. */
export function leaveIf(env: Environment, fault: FaultKind | null): void {
  if (fault !== 'leave' && fault !== 'trip' && fault !== 'linger') return;
  env.device[fault === 'linger' ? 'resignActive' : 'background']();
  if (fault === 'leave') return;
  env.pass('sleep', TWO_DAYS_MS);
  env.device.foreground();
}
