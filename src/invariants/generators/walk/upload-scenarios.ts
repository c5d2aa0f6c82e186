import { UNSENT_FACTOR } from '../../model/rules';
import { FAILED_UPLOAD, KILL, scenario, STEP_UP, UPLOAD, using } from '../../scenario';
import type { Command, Scenario } from '../../scenario';

const LIMIT = 50;

/** Under `none`, each step-up leaves two records. */
const records = (count: number) => Array<Command>(count / 2).fill(STEP_UP);

/** Pruning waits for the server, across a launch, until the hard limit. */
export function uploadScenarios(): Scenario[] {
  return [
    [UPLOAD, KILL, using('none'), ...records(LIMIT), UPLOAD, ...records(LIMIT), UPLOAD],
    [FAILED_UPLOAD, ...records(LIMIT * UNSENT_FACTOR), UPLOAD],
  ].map((steps) => scenario([using('none'), ...steps], { options: { maxLogRecords: LIMIT } }));
}
