import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  return found;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/** Serves the simulator as `npm start` does, on a free port, and opens a browser. */
export async function serveSimulator() {
  const { createServer } = await import('vite');
  const server = await createServer({
    root: join(__dirname, '../../examples/simulator'),
    // Its own cache, so that a run does not disturb a simulator that is being served.
    cacheDir: join(__dirname, '../../node_modules/.vite-test'),
    // With a stale cache, Vite would meet a lazy import midway and reload the page.
    optimizeDeps: { force: true },
    logLevel: 'error',
    server: { port: 0, watch: null },
  });
  await server.listen();
  try {
    const browser = await launchChromium();
    const close = async () => {
      await browser.close();
      await server.close();
    };
    return { browser, url: server.resolvedUrls.local[0], close };
  } catch (error) {
    await server.close();
    throw error;
  }
}
