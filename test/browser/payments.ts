import assert from 'node:assert/strict';
import { violationsIn } from './axe';
import { test } from './harness';
import { PIN, type Simulator } from './simulator';
import { LONGEST, openBills, tourOfPayments } from './tour-of-payments';

const REFUSED = 'Refused: the bank does not know this PIN or device key.';
const PAID = 'Paid. The bank verified the receipt.';

async function register(sim: Simulator, wrongCode?: string) {
  await sim.press('Card reader');
  const report = await sim.page.getByText(/^One-time code: /).innerText();
  await sim.phone.getByLabel('One-time code').fill(wrongCode ?? report.slice(-6));
  await sim.tap('Register');
  await sim.reads(wrongCode ? 'Wrong code.' : 'Registered.');
}

test('a PIN pays only once a one-time code has registered it, and so does the next', async (sim) => {
  async function pay(pin: string, verdict: string) {
    await sim.tap('Pay');
    await sim.type(pin);
    await sim.reads(verdict);
  }
  await openBills(sim, 'pin');
  await register(sim, 'guess');
  await pay(PIN, REFUSED);
  await register(sim);
  await pay(PIN, PAID);
  await sim.tap('Done', 'Settings', 'Change in-app PIN');
  await sim.type(PIN, '2749', '2749');
  await sim.tap('Done', 'Pay a bill');
  await pay('2749', REFUSED);
  await register(sim);
  await pay('2749', PAID);
});

test('a switch to the device takes the PIN, and pays only once registered', async (sim) => {
  async function pay(verdict: string) {
    await sim.tap('Pay', 'Confirm with Face ID');
    await sim.press('Right face');
    await sim.reads(verdict);
  }
  await sim.choose('Switch to the device', 'Takes the PIN');
  await sim.choose('Bill', 'Longest');
  await openBills(sim, 'pin');
  await register(sim);
  await sim.tap('Done', 'Settings', 'Switch to Face ID');
  await sim.type(PIN);
  await sim.press('Right face');
  await sim.tap('Done', 'Pay a bill');
  await pay(REFUSED);
  await register(sim);
  await pay(PAID);
  await sim.tap('Pay');
  await sim.sees('Check and confirm');
  await sim.page.keyboard.press('Escape');
  await sim.reads('Not paid: cancelled.');
});

test('a keyboard reaches the pad only by way of every detail', async (sim) => {
  await sim.choose('Bill', 'Longest');
  await openBills(sim, 'pin');
  await sim.choose('Orientation', 'Landscape');
  await sim.tap('Pay');
  await sim.type(PIN);
  await sim.phone.getByLabel('0 of 4 digits entered').waitFor();
  for (const entry of Object.entries(LONGEST)) {
    await sim.page.keyboard.press('Tab');
    assert.equal(await sim.phone.locator(':focus').textContent(), entry.join(''));
  }
  await sim.page.keyboard.press('Tab');
  await sim.type(PIN);
  await sim.reads(REFUSED);
});

// Runs in the page, as text because tsx adds helpers to a function.
const FAULTS = `(texts) => {
  const cover = document.querySelector('[data-testid=applock-cover]');
  const leaves = [...cover.querySelectorAll('[dir]')].filter((each) => !each.children.length);
  const tops = [...cover.querySelectorAll('button')].map((key) => key.getBoundingClientRect().top);
  return texts.flatMap((text) => {
    const node = leaves.find((each) => each.textContent === text);
    if (!node) return [text + ': missing'];
    const boxOf = (from, to) => {
      const range = new Range();
      range.setStart(node.firstChild, from);
      range.setEnd(node.firstChild, to);
      return range.getBoundingClientRect();
    };
    const box = boxOf(0, text.length);
    const frame = node.parentElement.parentElement.getBoundingClientRect();
    const [first, last] = [boxOf(0, 1), boxOf(text.length - 1, text.length)];
    const oneLine = first.top < last.bottom - 4 && last.top < first.top + first.height / 2;
    return Object.entries({
      'outside its frame': box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom,
      'outside the window': frame.left < 0 || frame.right > innerWidth || frame.top < 0,
      clipped: node.scrollWidth > node.clientWidth || getComputedStyle(node).overflow !== 'visible',
      'not above the controls': box.bottom > Math.min(...tops),
      reordered: oneLine && first.left > last.left !== /^[\\u0600-\\u06ff]/.test(text),
    }).filter(([, found]) => found).map(([fault]) => text + ': ' + fault);
  });
}`;

for (const method of ['pin', 'device'] as const) {
  test(`under ${method}, no detail is clipped or reordered, and axe is content`, async (sim) => {
    const texts = JSON.stringify(Object.entries(LONGEST).flat());
    const found: string[] = [];
    await tourOfPayments(sim, method, async (name) => {
      const frame = sim.page.frames()[1];
      const faults = await frame.evaluate<string[]>(`(${FAULTS})(${texts})`);
      found.push(...faults.map((fault) => `${name}: ${fault}`));
      if (name.includes('Default')) found.push(...(await violationsIn(frame, name)));
    });
    await sim.choose('Appearance', 'Dark');
    found.push(...(await violationsIn(sim.page.frames()[1], 'dark', 'color-contrast')));
    assert.deepEqual(found, []);
  });
}
