import 'reflect-metadata/lite';
import { Container, ContainerModule, type ResolutionContext } from 'inversify';
import { member } from '../format/canonical';
import type { Ports } from '../ports';
import type { AppLock } from './api/app-lock';
import { checkPort } from './boundary/check-ports';
import { Deadlines } from './boundary/deadlines';
import { guardPort } from './boundary/guard-ports';
import { needsOf, type Need, type Part } from './boundary/needs';
import { readOptions, type AppLockOptions } from './boundary/options';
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
    bind(SETTINGS).toConstantValue(settings);
    const supply = createSupplier();
    for (const part of partsUnder(Facade, Deadlines)) {
      bind(part)
        .toDynamicValue((context) => new part(...supply(context, needsOf(part))))
        .inSingletonScope();
    }
    bind<AppLock>(APP_LOCK).toDynamicValue((context) => context.get(Facade).lock);
  });
}

/** Touches no port until `start()`. Throws a TypeError that names any wrong port or option. */
export function createAppLock(ports: Ports, options?: AppLockOptions): AppLock {
  const container = new Container();
  container.loadSync(createAppLockModule(ports, options));
  return container.get<AppLock>(APP_LOCK);
}

function partsUnder(...roots: Part[]): Set<Part> {
  const parts = new Set(roots);
  for (const part of parts) {
    for (const need of needsOf(part)) if (typeof need === 'function') parts.add(need);
  }
  return parts;
}

/** Asks the container for each need once, and guards a port on its way in, whoever bound it. */
function createSupplier() {
  const supplied = new Map<Need, unknown>();
  let deadlines: Deadlines | undefined;

  function get(context: ResolutionContext, need: Need): unknown {
    const bound = context.get(need);
    const name = PORT_NAMES.find((each) => PORTS[each] === need);
    if (!name) return bound;
    checkPort(name, bound);
    // Deadlines run on the clock, whose own calls answer at once.
    const timer = name === 'clock' ? null : (deadlines ??= context.get(Deadlines));
    return guardPort(name, bound, (work) => timer?.limit(work) ?? work);
  }

  return (context: ResolutionContext, wanted: readonly Need[]) =>
    wanted.map((need) => {
      if (!supplied.has(need)) supplied.set(need, get(context, need));
      return supplied.get(need) as never;
    });
}
