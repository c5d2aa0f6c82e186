import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Instrumenter } from '@stryker-mutator/instrumenter';

export const DOMAIN = fileURLToPath(new URL('../../../src/domain', import.meta.url));

const SILENT = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
const OPTIONS = { plugins: null, excludedMutations: [], ignorers: [] };
const FILES = readdirSync(DOMAIN, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .sort()
  .map((name) => ({ name, content: readFileSync(join(DOMAIN, name), 'utf8') }));

const instrument = (rangesIn) =>
  new Instrumenter(SILENT).instrument(
    FILES.map((file) => ({ ...file, mutate: rangesIn(file.name) })),
    OPTIONS,
  );
const brief = (code) => code.replace(/\s+/g, ' ').trim().slice(0, 100);
const placeOf = ({ fileName, location, replacement }) =>
  JSON.stringify([fileName, location, replacement]);

/** Every mutant that Stryker makes of src/domain. A name outlasts edits elsewhere in its file. */
export async function domainMutants() {
  const namesakes = new Map();
  return (await instrument(() => true)).mutants.map((mutant) => {
    const {
      fileName,
      location: { start, end },
      replacement,
    } = mutant;
    const lines = FILES.find(({ name }) => name === fileName)
      .content.split('\n')
      .slice(start.line, end.line + 1);
    const code = [...lines.slice(0, -1), lines.at(-1).slice(0, end.column)]
      .join('\n')
      .slice(start.column);
    const name = `${fileName}: ${brief(code)} => ${brief(replacement)}`;
    const count = (namesakes.get(name) ?? 0) + 1;
    namesakes.set(name, count);
    return { ...mutant, name: count > 1 ? `${name} #${count}` : name };
  });
}

/** The domain's files with a switch for each of `mutants`, and a way to look up a switch's id. */
export async function withSwitches(mutants) {
  const switched = await instrument((name) => {
    const ranges = mutants
      .filter(({ fileName }) => fileName === name)
      .map(({ location }) => location);
    return ranges.length > 0 && ranges;
  });
  const ids = new Map(switched.mutants.map((mutant) => [placeOf(mutant), mutant.id]));
  const lost = mutants.find((mutant) => !ids.has(placeOf(mutant)));
  if (lost) throw new Error(`Stryker made no switch for ${lost.name}.`);
  return { files: switched.files, idOf: (mutant) => ids.get(placeOf(mutant)) };
}
