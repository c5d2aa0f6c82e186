import { flows } from '../../src/invariants/explore/flows';
import { describeSweep } from './sweep-checks';

describeSweep(flows(5), 7);
