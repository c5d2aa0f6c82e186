#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { version } from '../../../package.json';
import { run } from './program';
import { serveOrders } from './threads';

// The command is one file, so its worker threads start here too.
if (isMainThread) {
  void run(process.argv.slice(2), process, version, __filename).then((exitCode) => {
    // Everything is written by now, and standard input may never end.
    process.exit(exitCode);
  });
} else serveOrders();
