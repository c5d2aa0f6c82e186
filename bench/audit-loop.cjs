// The yardstick: reads a file or a folder of them on one core, and only parses and hashes each line.
const { hash } = require('node:crypto');
const { createReadStream, readdirSync, readFileSync, statSync } = require('node:fs');
const { join } = require('node:path');

function parseAndHash(lines) {
  for (const line of lines) {
    if (line === '') continue;
    JSON.parse(line);
    hash('sha256', line);
  }
}

async function main(path) {
  if (statSync(path).isDirectory()) {
    for (const name of readdirSync(path))
      parseAndHash(readFileSync(join(path, name), 'utf8').split('\n'));
    return;
  }
  let rest = '';
  for await (const piece of createReadStream(path, 'utf8')) {
    const lines = (rest + piece).split('\n');
    rest = lines.pop();
    parseAndHash(lines);
  }
}

void main(process.argv[2]);
