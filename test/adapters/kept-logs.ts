import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSqliteEventStore } from 'applock-kit/node';

/** The controls of the setAside contract, for a directory that holds one log and its past. */
export function logControls(directory) {
  const databases = () => readdirSync(directory).filter((name) => !name.endsWith('-journal'));

  async function recordsIn(name) {
    const reader = createSqliteEventStore(join(directory, name), { readonly: true });
    const records = await reader.read(1, 1000).catch(() => []);
    await reader.close();
    return records;
  }

  return {
    kept: () => Promise.all(databases().map(recordsIn)),
    async damage() {
      // The one in use is the last that holds records.
      const numbered = databases().filter((name) => name.endsWith('.db'));
      numbered.sort((one, other) => numberOf(other) - numberOf(one));
      for (const name of numbered) {
        if ((await recordsIn(name)).length > 0) {
          return writeFileSync(join(directory, name), 'not a database '.repeat(50));
        }
      }
    },
  };
}

const numberOf = (name) => Number(/\.(\d+)\.db$/.exec(name)?.[1] ?? 0);
