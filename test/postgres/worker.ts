// A backend's process, which makes whichever call it is sent.
import { Pool } from 'pg';
import { createCollector } from '../../src/server';

const pool = new Pool({ connectionString: process.env.APPLOCK_TEST_POSTGRES });
let collector;
const start = async () => void (collector = await createCollector(pool));

process.on('message', ({ id, name, args }) =>
  (name === 'start' ? start() : collector[name](...args)).then(
    (result) => process.send({ id, result }),
    (error) => process.send({ id, error: String(error) }),
  ),
);
process.on('disconnect', () => process.exit());
process.send('ready');
