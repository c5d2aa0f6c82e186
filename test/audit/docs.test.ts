import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventOf } from '../../src/format/record';
import * as vocabulary from '../../src/domain/vocabulary';
import { fixtureRecords } from './support/logs';
import { allRequirements } from './support/requirements';

const SPECIFICATION = readFileSync(join(__dirname, '../../docs/audit-format.md'), 'utf8');

const rowsFor = (type) =>
  SPECIFICATION.split('\n')
    .filter((line) => line.startsWith(`- **\`${type}\``))
    .join('\n');

describe('the specification', () => {
  test('states every rule of the replay, in its own words', () => {
    const unstated = allRequirements().filter(
      ({ type, text }) => !(type ? rowsFor(type) : SPECIFICATION).includes(text),
    );
    expect(unstated).toEqual([]);
  });

  test('names every field of every event', () => {
    for (const record of fixtureRecords()) {
      const { type, ...fields } = eventOf(record);
      expect(rowsFor(type)).not.toBe('');
      for (const field of Object.keys(fields)) expect(rowsFor(type)).toContain(`\`${field}\``);
    }
  });

  test('lists every value that a field can take', () => {
    // No record says what device it was written on.
    const values = Object.values({ ...vocabulary, MODELS: [] }).flat();
    expect(values.filter((value) => !SPECIFICATION.includes(`\`${value}\``))).toEqual([]);
  });
});
