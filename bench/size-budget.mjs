import { measureSize } from './hermes.mjs';
import { printResults } from './measure.mjs';

printResults(await measureSize());
