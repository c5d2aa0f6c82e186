// Redraws the pictures in docs/images.
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { startBackend } from './backend-process';
import { serveSimulator } from './chromium';
import { FOLDED_PANELS, PIN, Simulator, WRONG_PIN } from './simulator';
import { openBills } from './tour-of-payments';
import { tourOfTrouble } from './tour-of-trouble';

const image = (name: string) => join(__dirname, '../../docs/images', name);

async function drawSimulator(sim: Simulator) {
  await sim.setUpPin();
  await sim.press('Leave', 'Return');
  await sim.type(WRONG_PIN, '48');
  await sim.logs('AttemptFailed');
  for (const panel of FOLDED_PANELS) await sim.fold(panel);
  await sim.page.evaluate('scrollTo(0, 0)');
  await sim.page.mouse.move(0, 0);
  await sim.page.waitForTimeout(500);
  await sim.page.screenshot({ path: image('simulator.png') });
}

/** Collects pictures of the phone, and saves them side by side. */
function strip(sim: Simulator) {
  const shots: string[] = [];
  async function shoot(menus: Record<string, [string, string]> = {}) {
    for (const [menu, [option]] of Object.entries(menus)) await sim.choose(menu, option);
    await sim.page.waitForTimeout(500);
    const png = await sim.page.locator('.phone').screenshot();
    shots.push(`<img src="data:image/png;base64,${png.toString('base64')}">`);
    for (const [menu, [, usual]] of Object.entries(menus)) await sim.choose(menu, usual);
  }
  async function save(name: string) {
    await sim.page.setContent(
      `<body style="margin: 0; background: #e7ebf2">
        <style>img { width: 220px }</style>
        <div style="display: inline-flex; gap: 14px; padding: 14px">${shots.join('')}</div>`,
    );
    await sim.page.locator('div').screenshot({ path: image(name) });
  }
  return { shoot, save };
}

async function drawScreens(sim: Simulator) {
  const { shoot, save } = strip(sim);
  await sim.choose('Miss delays', '10 s, 1 min, 5 min');
  await sim.tap('Sign in');
  await shoot();
  await shoot({ 'Text size': ['Large', 'Default'], Language: ['Spanish', 'English'] });
  await sim.tap('Use in-app PIN');
  await sim.type('48');
  await shoot({ Language: ['Arabic (right to left)', 'English'], Theme: ['Branded', 'Default'] });
  await sim.page.keyboard.type('17');
  await sim.type('4817');
  await sim.press('Lock now');
  await sim.type(WRONG_PIN);
  await shoot({ Appearance: ['Dark', 'Light'] });
  await sim.press('+10 s');
  await sim.type('4817');
  await sim.tap('Settings', 'Switch to Face ID');
  await sim.press('Right face');
  await sim.tap('Switch to an in-app PIN');
  await shoot();
  await save('screens.png');
}

async function drawAndroid(sim: Simulator) {
  const { shoot, save } = strip(sim);
  await sim.choose('Model', 'Android');
  await sim.choose('Sensor', 'Fingerprint');
  for (const option of ['Current biometrics only', 'Backup PIN']) await sim.toggle(option, true);
  await sim.tap('Sign in');
  await shoot();
  await sim.tap('Use your fingerprint');
  await shoot();
  await sim.press('Right finger');
  await shoot({ Language: ['Spanish', 'English'] });
  await sim.type(PIN, PIN);
  await sim.press('Leave', 'Enrol a face or finger', 'Return');
  await shoot({ Appearance: ['Dark', 'Light'] });
  await sim.press('Damage log', 'Return');
  await shoot();
  await save('screens-android.png');
}

async function drawTrouble(sim: Simulator) {
  const { shoot, save } = strip(sim);
  const wanted = ['iPhone-renewal', 'iPhone-locked-out', 'Android-stuck', 'Android-keystore-again'];
  async function visit(name: string) {
    if (name === 'iPhone-step-up-pad') await shoot({ Language: ['Spanish', 'English'] });
    else if (wanted.includes(name)) await shoot();
  }
  await tourOfTrouble(sim, visit, 'iPhone');
  await sim.press('Start over');
  await tourOfTrouble(sim, visit, 'Android');
  await save('screens-trouble.png');
}

async function drawPayment(sim: Simulator) {
  const { shoot, save } = strip(sim);
  await openBills(sim, 'pin');
  await sim.tap('Pay');
  await sim.type('48');
  await shoot();
  await sim.tap('Cancel', 'Done', 'Settings', 'Switch to Face ID');
  await sim.press('Right face');
  await sim.tap('Done', 'Pay a bill', 'Pay');
  await shoot();
  await shoot({ Language: ['Spanish', 'English'], Appearance: ['Dark', 'Light'] });
  await shoot({ Language: ['Arabic (right to left)', 'English'] });
  await save('payment.png');
}

async function drawFleet(browser: Browser) {
  const backend = await startBackend();
  try {
    const page = await browser.newPage({ viewport: { width: 1040, height: 600 } });
    await page.goto(backend.url);
    await page.screenshot({ path: image('fleet.png'), fullPage: true });
  } finally {
    await backend.stop();
  }
}

async function main() {
  const { browser, url, close } = await serveSimulator();
  try {
    await drawSimulator(await Simulator.open(browser, url));
    await drawScreens(await Simulator.open(browser, url));
    await drawAndroid(await Simulator.open(browser, url));
    await drawPayment(await Simulator.open(browser, url));
    await drawTrouble(await Simulator.open(browser, url));
    await drawFleet(browser);
  } finally {
    await close();
  }
}

void main();
