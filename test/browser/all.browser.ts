// One process, so that the suites share a server and a browser. The longest tests go first.
import './accessibility';
import './payments';
import './flows';
import './policies';
import './real-phones';
import './mishaps';
import './vault';
import './no-lock';
import './cover';
import { runTests } from './harness';

runTests();
