import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isWeakPin } from 'applock-kit';
import { checkInvariants, policies, stories } from 'applock-kit/invariants';
import * as fc from 'fast-check';
import { runOrThrow } from '../../src/invariants/check';
import { isWeak, STRONG_PINS, WEAK_PIN } from '../../src/invariants/model/pins';
import {
  arm,
  call,
  END_TASKS,
  INTENTS,
  KEYCHAIN_LOCKED,
  KILL,
  lose,
  RECOVER,
  RIGHT,
  update,
  using,
  WHILE_AWAY,
  WRONG,
} from '../../src/invariants/scenario';
import { REACHABLE_EVENTS } from './marks';
import { SCREENS } from './screens';

const SEED = 1;

describe('random scenarios', () => {
  test('hold under the specification', async () => {
    const report = await checkInvariants({ stories: 20, sweep: 'off', seed: SEED });
    expect(report.modelledSteps).toBeGreaterThan(report.steps / 3);
  });

  test('hold under random policies and app updates, and reach every kind of event', async () => {
    const unseen = new Set(REACHABLE_EVENTS);
    for (const overlapping of [false, true]) {
      const drawn = stories({ options: policies(), overlapping });
      for (const scenario of fc.sample(drawn, { seed: SEED, numRuns: overlapping ? 30 : 80 })) {
        const { trace } = await runOrThrow(scenario, undefined, SEED);
        for (const type of trace.flatMap((entry) => entry.events)) unseen.delete(type as never);
      }
    }
    // Chance alone seldom does any of these.
    const opening = [
      ...[using('pin'), WHILE_AWAY, END_TASKS],
      ...[KILL, arm({ fault: 'kill-after', call: 7 }), WRONG],
      ...[lose('vault-key'), RIGHT],
      ...[using('pin'), KEYCHAIN_LOCKED, KILL, call('signOut'), RECOVER],
      ...[update({ vault: false }), using('pin'), update({ vault: true }), RIGHT],
    ];
    for (const scenario of fc.sample(stories({ options: { vault: true } }), {
      seed: SEED,
      numRuns: 2,
    })) {
      const { trace } = await runOrThrow(
        { ...scenario, device: {}, steps: [...opening, ...scenario.steps] },
        undefined,
        SEED,
      );
      for (const type of trace.flatMap((entry) => entry.events)) unseen.delete(type as never);
    }
    expect([...unseen]).toEqual([]);
  });
});

describe('every intent, on every screen, does what the model does', () => {
  const commands = [
    ...INTENTS.map((intent) => ({ do: 'call', intent })),
    ...['device', 'pin', 'none'].map((method) => ({ do: 'choose', method })),
    ...['right', 'wrong', 'letters'].map((entry) => ({ do: 'type', entry })),
    { do: 'stepUp' },
    { do: 'hold' },
  ];

  test.each(SCREENS)('$name', async ({ shows, device = {}, options = {}, steps }) => {
    const marker = { do: 'backUp' } as const;
    const untried = [...commands];
    while (untried.length > 0) {
      // A command that changes nothing leaves the harness ready for the next.
      let first;
      const next = (_state, { snapshot, effects }) => {
        const unchanged = !first || (snapshot === first && effects.records.length === 0);
        first ??= snapshot;
        return unchanged && untried.length > 0 ? [marker, untried.shift()] : null;
      };
      const generator = { next, shortcut: () => steps };
      const scenario = { device, options, steps };
      const outcome = await runOrThrow(scenario as never, undefined, SEED, generator as never);
      for (const reached of outcome.trace.filter((entry) => entry.step.do === marker.do)) {
        expect(reached.snapshot).toMatchObject(shows);
      }
      expect(outcome.modelledSteps).toBe(outcome.trace.length);
    }
  });
});

describe('the reference model', () => {
  test('imports no code from the lock', () => {
    const root = join(__dirname, '../../src/invariants');
    const files = readdirSync(join(root, 'model')).map((name) => `model/${name}`);
    const imports = files.flatMap((file) =>
      [...readFileSync(join(root, file), 'utf8').matchAll(/^import (?!type )[^;]*'(.+)';/gm)].map(
        ([, path]) => path,
      ),
    );
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((path) => !/^(\.\/\w+|\.\.\/scenario)$/.test(path))).toEqual([]);
  });

  test("agrees with the lock on which of the scenarios' PINs are weak", () => {
    const pins = [...STRONG_PINS, WEAK_PIN].flatMap((pin) =>
      [4, 5, 6, 7, 8].map((length) => pin.slice(0, length)),
    );
    expect(pins.map(isWeak)).toEqual(pins.map((pin) => isWeakPin(pin)));
  });
});
