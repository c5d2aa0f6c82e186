import { sweepScenarios } from '../../src/invariants/generators/sweep/scenarios';
import { describeSweep } from './sweep-checks';

describeSweep(sweepScenarios(5), 7);
