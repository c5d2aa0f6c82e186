import 'reflect-metadata/lite';
import { Container, ContainerModule } from 'inversify';
import { member } from '../format/canonical';
import type { Ports } from '../ports';
import type { AppLock } from './api/app-lock';
import { checkPort } from './boundary/check-ports';
import { Deadlines } from './boundary/deadlines';
import { guardPort } from './boundary/guard-ports';
import { readOptions, type AppLockOptions, type Settings } from './boundary/options';
import type { Limit } from './boundary/port-calls';
import {
  APP_LOCK,
  PORTS,
  SETTINGS,
  WITHOUT_LOCK,
  type PortName,
  type WithoutLock,
} from './boundary/tokens';
import { Facade } from './facade';

const PORT_NAMES = Object.keys(PORTS) as PortName[];

/** Touches no port until `start()`. Throws a TypeError that names any wrong port or option. */
export function createAppLock(ports: Ports, options?: AppLockOptions): AppLock {
  const noLock = createNoLock(ports, options);
  if (noLock) return noLock;
  checkPorts(ports);
  return buildLock(ports, readOptions(options));
}

/** For hosts that use inversify: load this into a container, then get `APP_LOCK` from it. */
export function createAppLockModule(ports: Ports, options?: AppLockOptions): ContainerModule {
  const noLock = createNoLock(ports, options);
  if (noLock) return new ContainerModule(({ bind }) => void bind(APP_LOCK).toConstantValue(noLock));

  checkPorts(ports);
  const settings = readOptions(options);
  return new ContainerModule(({ bind }) => {
    for (const name of PORT_NAMES) bind(PORTS[name]).toConstantValue(ports[name]);
    bind<AppLock>(APP_LOCK)
      .toDynamicValue((host) => {
        const bound = Object.fromEntries(PORT_NAMES.map((name) => [name, host.get(PORTS[name])]));
        checkPorts(bound);
        return buildLock(bound, settings);
      })
      .inSingletonScope();
  });
}

/** The parts have a container of their own, in which each port's token gives the guarded port. */
function buildLock(ports: Ports, settings: Settings): AppLock {
  const parts = new Container({ autobind: true, defaultScope: 'Singleton' });
  const limit: Limit = (work) => deadlines.limit(work);
  parts.bind(SETTINGS).toConstantValue(settings);
  for (const name of PORT_NAMES) {
    parts.bind(PORTS[name]).toConstantValue(guardPort(name, ports[name], limit));
  }
  const deadlines = parts.get(Deadlines);
  return parts.get(Facade).lock;
}

function checkPorts(ports: unknown): asserts ports is Ports {
  for (const name of PORT_NAMES) checkPort(name, member(ports, name));
}

/** Undefined unless these are the web's ports. */
function createNoLock(ports: Ports, options: AppLockOptions | undefined): AppLock | undefined {
  const create = (ports as WithoutLock | undefined)?.[WITHOUT_LOCK];
  if (create) checkPort('hostSession', ports.hostSession);
  return create?.(readOptions(options));
}
