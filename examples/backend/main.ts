import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { parseArgs } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { createCollector } from 'applock-kit/server';
import { fill } from './customers';
import type { Post } from './phone';
import { createBackend } from './server';

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { db: { type: 'string' }, port: { type: 'string' } } });
  // In production: new pg.Pool({ connectionString }).
  const db = await PGlite.create(values.db);
  const collector = await createCollector(db);

  const sessions = new Map<string | undefined, string>();
  const server = createBackend(collector, (authorization) => sessions.get(authorization));
  await once(server.listen(Number(values.port ?? 0), '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  function signIn(customer: string): Post {
    const authorization = `Bearer ${randomUUID()}`;
    sessions.set(authorization, customer);
    return async (path, body) => {
      const response = await fetch(url + path, {
        method: 'POST',
        headers: { authorization },
        body,
      });
      if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
      return response.json();
    };
  }

  const isEmpty = (await collector.fleet({ limit: 1 })).length === 0;
  if (isEmpty) await fill(signIn, console.log);
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void db.close().finally(() => process.exit()));
  }
  console.log(`The fleet page is at ${url}/ (Ctrl-C stops it).`);
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
