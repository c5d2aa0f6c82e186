// What the bundles hold of other people's code: the bill of materials, and the licences.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from './bundle.mjs';

const read = (...path) => readFileSync(join(root, ...path), 'utf8');
const purlOf = ({ name, version }) => `pkg:npm/${name.replace('@', '%40')}@${version}`;

/** The installed packages that any of `files` belongs to. */
export function packagesOf(files) {
  const locked = JSON.parse(read('package-lock.json')).packages;
  const folders = files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  return [...new Set(folders.filter(Boolean))].sort().map((folder) => {
    const { name, version, license } = JSON.parse(read(folder, 'package.json'));
    // Where node_modules is a link, the folder's path begins outside the project.
    const entry = locked[folder.slice(folder.indexOf('node_modules/'))];
    if (entry?.version !== version) {
      throw new Error(`${name} ${version} is not what package-lock.json names. Run npm ci.`);
    }
    return { name, version, license, integrity: entry.integrity, text: read(folder, 'LICENSE') };
  });
}

export function licences(packages) {
  return packages.map(({ name, text }) => `${name}\n\n${text.trim()}\n`).join('\n\n');
}

/** CycloneDX 1.6. It has no time or serial number, so that two builds of a commit are the same. */
export function billOfMaterials(packages) {
  const component = (each) => ({
    type: 'library',
    'bom-ref': purlOf(each),
    name: each.name,
    version: each.version,
    purl: purlOf(each),
    licenses: [{ license: { id: each.license } }],
  });
  const tarballHash = ({ integrity }) => ({
    alg: 'SHA-512',
    content: Buffer.from(integrity.replace('sha512-', ''), 'base64').toString('hex'),
  });
  const bill = {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    version: 1,
    metadata: { component: component(manifest) },
    components: packages.map((each) => ({ ...component(each), hashes: [tarballHash(each)] })),
    dependencies: [{ ref: purlOf(manifest), dependsOn: packages.map(purlOf) }],
  };
  return `${JSON.stringify(bill, null, 2)}\n`;
}
