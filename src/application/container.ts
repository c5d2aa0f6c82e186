import 'reflect-metadata/lite';
import { Container, ContainerModule } from 'inversify';
import type { Ports } from '../ports';
import type { AppLock } from './api/app-lock';
import { checkPorts } from './boundary/check-ports';
import { guardPorts } from './boundary/guard-ports';
import { readOptions, type AppLockOptions } from './boundary/options';
import { Effects } from './effects/effects';
import { createFacade } from './facade';
import { Intents } from './intents/intents';
import { Journal } from './storage/journal';
import { Loop } from './loop/loop';
import { Runtime } from './loop/runtime';
import { APP_LOCK, PORTS, SETTINGS } from './boundary/tokens';

/**
 * For hosts that use inversify: load this into a container, then get `APP_LOCK` from it.
 * Each part builds its own helpers, because on Hermes every injection adds to the launch time.
 */
export function createAppLockModule(ports: Ports, options?: AppLockOptions): ContainerModule {
  checkPorts(ports);
  const settings = readOptions(options);
  return new ContainerModule(({ bind }) => {
    bind(PORTS).toConstantValue(guardPorts(ports));
    bind(SETTINGS).toConstantValue(settings);
    bind(Journal).toSelf().inSingletonScope();
    bind(Runtime).toSelf().inSingletonScope();
    bind(Effects).toSelf().inSingletonScope();
    bind(Loop).toSelf().inSingletonScope();
    bind(Intents).toSelf().inSingletonScope();
    bind<AppLock>(APP_LOCK)
      .toResolvedValue(createFacade, [Runtime, Effects, Loop, Intents])
      .inSingletonScope();
  });
}

/** Touches no port until `start()`. Throws a TypeError that names any wrong port or option. */
export function createAppLock(ports: Ports, options?: AppLockOptions): AppLock {
  const container = new Container();
  container.loadSync(createAppLockModule(ports, options));
  return container.get<AppLock>(APP_LOCK);
}
