import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_VERSION } from '../src/format/version';

const read = (file) => readFileSync(join(__dirname, '..', file), 'utf8');
const { version } = JSON.parse(read('package.json'));

test('the docs say which format this version writes', () => {
  const series = version.replace(/\.\d+$/, '');
  expect(read('docs/versions.md').replace(/ +/g, ' ')).toContain(`| ${series} | ${FORMAT_VERSION}`);
});

test.each(['README.md', 'docs/guides/add-it.md', 'examples/expo-app/package.json'])(
  "%s names this version's tarball",
  (file) => {
    const named = new Set(read(file).match(/applock-kit-[\d.]+\.tgz/g));
    expect([...named]).toEqual([`applock-kit-${version}.tgz`]);
  },
);
