// The collector's suite on a real PostgreSQL, and what only a real one can show.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { startPostgres } from './server';

void startPostgres().then((url) => {
  const args = ['-i', '--config', join(__dirname, 'jest.config.js'), ...process.argv.slice(2)];
  const { status } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), ...args], {
    stdio: 'inherit',
    env: { ...process.env, APPLOCK_TEST_POSTGRES: url },
  });
  process.exitCode = status ?? 1;
});
