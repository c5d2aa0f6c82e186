// A PostgreSQL of its own for one run: in a temporary folder, on loopback, behind a random password.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps these off the PATH. */
function toolPath(name: string) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => +b - +a) : [];
  return versions.map((version) => join(DEBIAN, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return null;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Gives its URL. It is stopped and removed when this process ends. */
export async function startPostgres(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'applock-postgres-'));
  const [user, password, port] = [owner(), randomBytes(16).toString('hex'), await freePort()];
  const tool = (name: string, args: string) => {
    try {
      execFileSync(toolPath(name), args.split(' '), {
        ...user,
        cwd: folder,
        stdio: ['ignore', 'ignore', 'inherit'],
      });
    } catch (error) {
      throw error.code === 'ENOENT'
        ? new Error(`${name} was not found. Install PostgreSQL.`)
        : error;
    }
  };
  process.on('exit', () => {
    if (existsSync(join(folder, 'data/postmaster.pid')))
      tool('pg_ctl', '-D data -m immediate stop');
    rmSync(folder, { recursive: true });
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

  writeFileSync(join(folder, 'password'), password);
  if (user) chownSync(folder, user.uid, user.gid);
  tool('initdb', '-D data -U applock --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N');
  const settings = `listen_addresses = '127.0.0.1'\nport = ${port}\nunix_socket_directories = ''\n`;
  writeFileSync(join(folder, 'data/postgresql.auto.conf'), settings);
  tool('pg_ctl', '-D data -l log -w start');
  return `postgres://applock:${password}@127.0.0.1:${port}/postgres`;
}
