import { cpus } from 'node:os';
import { measureHermesLoad, measureSize } from './hermes.mjs';
import { measureLock } from './lock.mjs';
import { printResults } from './measure.mjs';
import { measureStalls } from './stalls.mjs';

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
printResults([
  ...(await measureLock()),
  ...(await measureSize()),
  ...(await measureHermesLoad()),
  ...(await measureStalls()),
]);
