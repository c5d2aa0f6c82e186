// Cuts a dependency into regions (functions, branches, loop bodies, errors) that a build can leave out.
// One that is left out throws if it is reached, so a wrong guess is never a wrong result.
import { readFileSync } from 'node:fs';
import { parse } from 'acorn';

const STUB = 'leftOutOfBundle';
const STUB_DECLARATION = `function ${STUB}() {
  throw new Error('A library bundled with applock-kit refused its input, or reached code that is left out.');
}`;

const around = ({ start, end }, before, after) => [
  [start, start, before],
  [end, end, after],
];

/** A region gives the edits, each `[start, end, text]`, that note its running or that drop it. */
const expression = (node) => ({
  note: (call) => around(node, `(${call},`, ')'),
  drop: [[node.start, node.end, `${STUB}()`]],
});
const statements = ({ start, end }) => ({
  note: (call) => around({ start, end }, `{${call};`, '}'),
  drop: [[start, end, `{${STUB}()}`]],
});

/** Even an empty function costs bytecode, so the one stub takes its place, or a method can `remove`. */
function functionRegion(node, parent, source) {
  const { body, start, end } = node;
  const region = body.type === 'BlockStatement' ? statements(body) : expression(body);
  if (parent.type === 'MethodDefinition') {
    if (parent.kind !== 'method' || parent.static || parent.computed) return region;
    const name = source.slice(parent.key.start, parent.key.end);
    // A method that is bound, and any private name, has to exist even if it is never called.
    const remove = (program) => {
      const declared = name.startsWith('#') ? `${name};` : '';
      const rest = program.includes(`.${name}.bind(`) ? `${name}=${STUB};` : declared;
      return [[parent.start, parent.end, `;${rest}`]];
    };
    return { ...region, remove };
  }
  if (node.type === 'FunctionDeclaration') {
    if (parent.type !== 'Program') return region;
    const hoisted = [0, 0, `var ${node.id.name}=${STUB};`];
    return { ...region, drop: [hoisted, [start, end, ';']] };
  }
  if (parent.method || parent.kind === 'get' || parent.kind === 'set') return region;
  return { ...region, drop: [[start, end, ` ${STUB} `]] };
}

function regionsOf(node, parent, source) {
  const { type, consequent, alternate } = node;
  if (type.includes('Function')) {
    const name = (node.id ?? parent.key ?? parent.id)?.name;
    return [{ name, ...functionRegion(node, parent, source) }];
  }
  if (type === 'ConditionalExpression' || type === 'IfStatement') {
    const regionOf = type === 'IfStatement' ? statements : expression;
    const condition = source.slice(node.test.start, node.test.end);
    return [{ condition, ...regionOf(consequent) }, ...(alternate ? [regionOf(alternate)] : [])];
  }
  if (type === 'NewExpression' && parent.type === 'ThrowStatement') {
    return [{ isError: true, ...expression(node) }];
  }
  if (type.startsWith('For')) return [statements(node.body)];
  if (type !== 'SwitchCase' || consequent.length === 0) return [];
  return [statements({ start: consequent[0].start, end: node.end })];
}

/** A plugin that makes the edits `editsFor(region, id)` in each module that `filter` matches. */
export function editing(filter, editsFor) {
  function edit({ path }) {
    const source = readFileSync(path, 'utf8');
    const [opening, closing] = [[], []];
    let count = 0;
    (function visit(node, parent) {
      const lasts = regionsOf(node, parent, source).flatMap((region) => {
        const [first, ...rest] = editsFor(region, `${path}:${count++}`);
        if (first) opening.push(first);
        return rest;
      });
      for (const child of Object.values(node).flat()) if (child?.type) visit(child, node);
      closing.push(...lasts);
    })(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }), null);

    let [edited, done] = ['', 0];
    for (const [start, end, text] of [...closing, ...opening].sort(([a], [b]) => a - b)) {
      if (start < done) continue;
      edited += source.slice(done, start) + text;
      done = end;
    }
    return { contents: `${edited}${source.slice(done)}\n${STUB_DECLARATION}` };
  }
  return { name: 'edit-regions', setup: (esbuild) => esbuild.onLoad({ filter }, edit) };
}
