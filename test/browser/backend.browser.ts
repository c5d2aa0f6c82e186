import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import type { Browser } from 'playwright-core';
import { startBackend } from './backend-process';
import { launchChromium } from './chromium';

void describe('the example backend', { timeout: 400_000 }, () => {
  let backend: Awaited<ReturnType<typeof startBackend>>;
  let browser: Browser;
  before(async () => {
    backend = await startBackend();
    browser = await launchChromium();
  });
  after(() => Promise.all([backend?.stop(), browser?.close()]));

  void it('listens on loopback, and approves a payment once', () => {
    assert.match(backend.url, /^http:\/\/127\.0\.0\.1:/);
    assert.match(backend.said, /"paid":\{"Amount":"120.00 EUR"[^]*"refused":"already-approved"/);
  });

  void it('lists the phones worst first, and links each to its report', async () => {
    const page = await browser.newPage();
    await page.goto(backend.url);
    const rows = await page.locator('tr:has(td)').allInnerTexts();
    const expected = [
      /Suspect fraud[^]*Gustav/,
      /Suspect a bad upload[^]*Farah/,
      /Dana[^]*Lockout[^]*Clock/,
      /Chen[^]*Lockout/,
      /Emil[^]*Nothing heard/,
      /Amara/,
      /Bruno/,
    ];
    assert.equal(rows.length, expected.length);
    expected.forEach((pattern, index) => assert.match(rows[index], pattern));

    await page.getByRole('link', { name: 'Chen Wei' }).click();
    assert.match(
      await page.locator('main').innerText(),
      /audit: Chen Wei[^]*INTACT[^]*Lockout \(1\)/,
    );
  });

  void it('takes nothing from a stranger, and has no page for an unknown install', async () => {
    const posted = await fetch(`${backend.url}audit`, { method: 'POST', body: '{}' });
    const asked = await fetch(`${backend.url}installs/${'0'.repeat(32)}`);
    assert.deepEqual([posted.status, asked.status], [401, 404]);
  });
});
