import { KEY_FLOWS } from '../../src/invariants/explore/key-flows';
import { describeSweep } from './sweep-checks';

describeSweep(KEY_FLOWS, 37);
