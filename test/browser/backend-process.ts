import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { scripts } from '../../package.json';

/** Runs what `npm run example:backend` runs, and resolves once it gives its address. */
export async function startBackend(...args: string[]) {
  const root = join(__dirname, '../..');
  const [, ...words] = scripts['example:backend'].split(' ');
  const child = spawn(process.execPath, [require.resolve('tsx/cli'), ...words, ...args], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  let said = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const [address] = /http:\S+(?=\s)/.exec((said += chunk)) ?? [];
      if (address) resolve(address);
    });
    ended.then(() => reject(new Error(`The backend ended early: ${said}`)), reject);
  });
  const stop = async () => {
    child.kill('SIGTERM');
    await ended;
  };
  return { url, said, stop };
}
