// Metro's Babel turns each use of a private field into a checked call, which is a fifth of the time
// that inversify takes at launch. Only the bundled libraries have any, and no host can reach them.
import { parse } from 'acorn';

/** Renames every `#field` to an ordinary one that is unique to its class. */
export function withPlainFields(code) {
  const renames = [];
  (function visit(node, classes) {
    const within = node.type === 'ClassBody' ? [node, ...classes] : classes;
    if (node.type === 'BinaryExpression' && node.left.type === 'PrivateIdentifier') {
      throw new Error(`"#${node.left.name} in" has no plain form.`);
    }
    if (node.type === 'PrivateIdentifier') {
      const declares = ({ key }) => key?.type === node.type && key.name === node.name;
      const owner = classes.find(({ body }) => body.some(declares));
      renames.push({ at: node.start, prefix: `$${owner.start.toString(36)}_` });
    }
    for (const child of Object.values(node).flat()) if (child?.type) visit(child, within);
  })(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), []);

  let [plain, done] = ['', 0];
  for (const { at, prefix } of renames.sort((one, other) => one.at - other.at)) {
    plain += code.slice(done, at) + prefix;
    done = at + 1;
  }
  return plain + code.slice(done);
}
