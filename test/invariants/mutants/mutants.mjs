import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Instrumenter } from '@stryker-mutator/instrumenter';

const DOMAIN = fileURLToPath(new URL('../../../src/domain', import.meta.url));
const SILENT = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
const brief = (code) => code.replace(/\s+/g, ' ').trim().slice(0, 100);

/** Every mutant that Stryker makes of src/domain. A name outlasts edits elsewhere in its file. */
export async function domainMutants() {
  const files = readdirSync(DOMAIN, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => ({ name, mutate: true, content: readFileSync(join(DOMAIN, name), 'utf8') }));
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const { mutants } = await new Instrumenter(SILENT).instrument(files, options);

  const namesakes = new Map();
  return mutants.map(({ fileName, location: { start, end }, replacement, mutatorName }) => {
    const { content } = files.find(({ name }) => name === fileName);
    const lines = content.split('\n');
    const offset = ({ line, column }) =>
      lines.slice(0, line).join('\n').length + (line ? 1 : 0) + column;
    const [from, to] = [offset(start), offset(end)];
    // The replacement is printed alone, so it may bind more loosely than its surroundings.
    const code = mutatorName === 'LogicalOperator' ? `(${replacement})` : replacement;
    const name = `${fileName}: ${brief(content.slice(from, to))} => ${brief(replacement)}`;
    namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
    return {
      name: namesakes.get(name) > 1 ? `${name} #${namesakes.get(name)}` : name,
      line: start.line + 1,
      path: join(DOMAIN, fileName),
      contents: content.slice(0, from) + code + content.slice(to),
    };
  });
}
