const { default: Sequencer } = require('@jest/test-sequencer');

const isSlow = ({ path }) => /[\\/]test[\\/](invariants|search|process)[\\/]/.test(path);

/** With no timings yet Jest starts the longest files first, and these are short but run longest. */
module.exports = class SlowFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((one, other) => isSlow(other) - isSlow(one));
  }
};
