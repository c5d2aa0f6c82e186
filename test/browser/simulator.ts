import type { Browser, Page } from 'playwright-core';

export const PIN = '4817';
export const WRONG_PIN = '9350';
export const FOLDED_PANELS = ['Faults', 'Policy', 'The lock’s screens'];

/** The simulator's page, worked only as a person would work it. */
export class Simulator {
  readonly phone;

  constructor(readonly page: Page) {
    this.phone = page.frameLocator('iframe');
  }

  static async open(browser: Browser, url: string, options = {}) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    // React's development build feeds a debugger through these, which doubles the time under one.
    await page.addInitScript('delete console.createTask; delete console.timeStamp;');
    const simulator = new Simulator(page);
    // The first load waits for Vite to bundle the dependencies.
    page.setDefaultTimeout(90_000);
    const crashed = new Promise((_, reject) => page.once('pageerror', reject));
    await Promise.race([crashed, page.goto(url).then(() => simulator.sees('Sample Bank'))]);
    page.setDefaultTimeout(15_000);
    for (const panel of FOLDED_PANELS) await simulator.fold(panel);
    return simulator;
  }

  /** Opens a closed panel, or closes an open one. */
  async fold(panel: string) {
    await this.page.locator('summary', { hasText: panel }).click();
  }

  /** Presses controls beside the phone, letting the lock finish after each. */
  async press(...names: string[]) {
    for (const name of names) {
      await this.page.getByRole('button', { name, exact: true }).click();
      await this.settled();
    }
  }

  async choose(label: string, option: string) {
    await this.page.getByLabel(label, { exact: true }).selectOption(option);
    await this.settled();
  }

  async toggle(label: string, on: boolean) {
    await this.page.getByLabel(label, { exact: true }).setChecked(on);
  }

  button(name: string) {
    return this.phone.getByRole('button', { name, exact: true });
  }

  /** Taps buttons in the app. The last match is the topmost one. */
  async tap(...names: string[]) {
    for (const name of names) {
      await this.button(name).last().click();
      await this.settled();
    }
  }

  async type(...pins: string[]) {
    for (const pin of pins) {
      await this.phone.locator('[aria-label^="0 of"]').waitFor();
      await this.page.keyboard.type(pin);
      await this.settled();
    }
  }

  async sees(heading: string) {
    await this.phone.getByRole('heading', { name: heading, exact: true }).waitFor();
  }

  async reads(text: string | RegExp) {
    await this.phone.getByText(text).first().waitFor();
  }

  async reports(text: string) {
    await this.page.getByRole('status').getByText(text, { exact: true }).waitFor();
  }

  async logs(text: string | RegExp) {
    await this.page.getByRole('listitem').filter({ hasText: text }).first().waitFor();
  }

  async setUpPin(pin = PIN) {
    await this.tap('Sign in', 'Use in-app PIN');
    await this.type(pin, pin);
    await this.sees('Accounts');
  }

  async setUpFaceId() {
    await this.tap('Sign in', 'Use Face ID');
    await this.press('Right face');
    await this.sees('Accounts');
  }

  /** Does not wait for a slow or hung call, which ends only when time is moved on. */
  settled() {
    return this.page.evaluate(`{
      const { slowSignOut, hanging, lock } = simulation.getState();
      slowSignOut || hanging || lock?.settled();
    }`);
  }
}
