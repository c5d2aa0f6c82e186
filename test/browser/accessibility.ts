import assert from 'node:assert/strict';
import { violationsIn } from './axe';
import { test } from './harness';
import { tour } from './tour';
import { tourOfOptions } from './tour-of-options';
import { tourOfTrouble } from './tour-of-trouble';

const TOURS = {
  'the policies': tour,
  'the options': (sim, visit) => tourOfOptions(sim, visit, 'iPhone'),
  Android: (sim, visit) => tourOfOptions(sim, visit, 'Android'),
  'trouble on an iPhone': (sim, visit) => tourOfTrouble(sim, visit, 'iPhone'),
  'trouble on Android': (sim, visit) => tourOfTrouble(sim, visit, 'Android'),
};

for (const [subject, go] of Object.entries(TOURS)) {
  test(`axe finds no violation on any screen of ${subject}, light or dark`, async (sim) => {
    const found: string[] = [];
    await go(sim, async (name) => {
      const frame = sim.page.frames()[1];
      await sim.choose('Appearance', 'Dark');
      // Only the colours differ.
      found.push(...(await violationsIn(frame, `${name}, dark`, 'color-contrast')));
      await sim.choose('Appearance', 'Light');
      found.push(...(await violationsIn(frame, `${name}, light`)));
    });
    assert.deepEqual(found, []);
  });
}

test('axe finds no violation on the simulator’s own page, light or dark', async (sim) => {
  await sim.tap('Sign in', 'Use Face ID');
  await sim.logs('SignedIn');
  for (const colorScheme of ['dark', 'light'] as const) {
    await sim.page.emulateMedia({ colorScheme });
    assert.deepEqual(await violationsIn(sim.page.mainFrame(), colorScheme), []);
  }
});
