import { readdirSync } from 'node:fs';
import { join } from 'node:path';

test('no two source folders share a name', () => {
  const names = readdirSync(join(__dirname, '../src'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name);
  expect(names).toContain('domain');
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
