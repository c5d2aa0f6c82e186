import { KEY_SCENARIOS } from '../../src/invariants/generators/sweep/key-scenarios';
import { describeSweep } from './sweep-checks';

describeSweep(KEY_SCENARIOS, 37);
