import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { buildSync } from 'esbuild';

/** The last release that wrote format 2. */
const COMMIT = '427b228';
const root = join(__dirname, '../..');

/** That commit's own lock and verifier, built from its source. */
export function loadReleased() {
  const folder = mkdtempSync(join(tmpdir(), 'applock-released-'));
  try {
    const input = execFileSync('git', ['archive', COMMIT, 'src', 'tsconfig.json'], {
      cwd: root,
      maxBuffer: 2 ** 26,
    });
    execFileSync('tar', ['-x', '-C', folder], { input });
    const { outputFiles } = buildSync({
      stdin: {
        contents: "export * from './src'; export * from './src/audit';",
        resolveDir: folder,
      },
      nodePaths: [join(root, 'node_modules')],
      bundle: true,
      platform: 'node',
      write: false,
    });
    const module = { exports: undefined };
    runInThisContext(`(module, require) => {${outputFiles[0].text}\n}`)(module, require);
    return module.exports;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
