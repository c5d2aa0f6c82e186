import 'reflect-metadata/lite';
import { Container, ContainerModule, type ResolutionContext } from 'inversify';
import { member } from '../format/canonical';
import type { Ports } from '../ports';
import type { AppLock } from './api/app-lock';
import { checkPort } from './boundary/check-ports';
import { Deadlines } from './boundary/deadlines';
import { guardPort } from './boundary/guard-ports';
import { needsOf, type Need, type Part } from './boundary/needs';
import { readOptions, type AppLockOptions, type Settings } from './boundary/options';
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
const PORT_TOKENS: symbol[] = Object.values(PORTS);

/** For hosts that use inversify: load this into a container, then get `APP_LOCK` from it. */
export function createAppLockModule(ports: Ports, options?: AppLockOptions): ContainerModule {
  const createNoLock = (ports as WithoutLock | undefined)?.[WITHOUT_LOCK];
  if (createNoLock) {
    checkPort('hostSession', ports.hostSession);
    const noLock = createNoLock(readOptions(options));
    return new ContainerModule(({ bind }) => void bind(APP_LOCK).toConstantValue(noLock));
  }

  for (const name of PORT_NAMES) checkPort(name, member(ports, name));
  const settings = readOptions(options);
  return new ContainerModule(({ bind }) => {
    for (const name of PORT_NAMES) bind(PORTS[name]).toConstantValue(ports[name]);
    bind<AppLock>(APP_LOCK)
      .toDynamicValue((context) => assemble(context, settings).lock)
      .inSingletonScope();
  });
}

/** Touches no port until `start()`. Throws a TypeError that names any wrong port or option. */
export function createAppLock(ports: Ports, options?: AppLockOptions): AppLock {
  const container = new Container();
  container.loadSync(createAppLockModule(ports, options));
  return container.get<AppLock>(APP_LOCK);
}

/**
 * Builds each part once, from what it `@needs`. Ports come from the container, and are guarded on
 * their way in, whoever bound them. Parts get no bindings of their own: no host could name one, and
 * on Hermes thirty more would add over half to the launch.
 */
function assemble(context: ResolutionContext, settings: Settings): Facade {
  const supplied = new Map<Need, unknown>([[SETTINGS, settings]]);

  function supply(need: Need): unknown {
    if (!supplied.has(need)) {
      supplied.set(need, typeof need === 'function' ? build(need) : guarded(need));
    }
    return supplied.get(need);
  }

  function build(part: Part): unknown {
    return new part(...(needsOf(part).map(supply) as never[]));
  }

  function guarded(token: symbol): unknown {
    const name = PORT_NAMES[PORT_TOKENS.indexOf(token)] as PortName;
    const port = context.get(token);
    checkPort(name, port);
    return guardPort(name, port, (work) => (supply(Deadlines) as Deadlines).limit(work));
  }

  return supply(Facade) as Facade;
}
