// One process, so that the suites share a server and a browser.
import './flows';
import './policies';
import './real-phones';
import './vault';
import './no-lock';
import './cover';
import './accessibility';
