const { constants, createContext } = require('node:vm');
const { ModernFakeTimers } = require('@jest/fake-timers');
const { ModuleMocker } = require('jest-mock');
const { installCommonGlobals } = require('jest-util');

/**
 * Jest's Node environment, with a plain global object. Jest's own is a proxy, which makes each use
 * of `Object`, `Math` or `Promise` some hundred times slower. A file still gets a context of its own.
 */
module.exports = class PlainGlobalEnvironment {
  constructor({ projectConfig }) {
    const global = createContext(constants.DONT_CONTEXTIFY);
    for (const name of Object.getOwnPropertyNames(globalThis)) {
      if (!(name in global)) shareWith(global, name);
    }
    // Node's own modules make and expect these, so a test must see the same classes.
    Object.assign(global, { global, ArrayBuffer, Uint8Array });
    installCommonGlobals(global, projectConfig.globals, 'off');
    global.Symbol.dispose ??= Symbol.dispose;
    global.Symbol.asyncDispose ??= Symbol.asyncDispose;
    global.Error.stackTraceLimit = 30;

    this.global = global;
    this.moduleMocker = new ModuleMocker(global);
    this.fakeTimers = null;
    this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global });
  }

  async setup() {}

  async teardown() {
    this.fakeTimersModern.dispose();
  }

  exportConditions() {
    return ['node', 'node-addons'];
  }

  getVmContext() {
    return this.global;
  }
};

/** On first use, since many of Node's globals load a module when they are read. */
function shareWith(global, name) {
  const set = (value) =>
    Object.defineProperty(global, name, { value, writable: true, configurable: true })[name];
  Object.defineProperty(global, name, {
    configurable: true,
    get: () => set(globalThis[name]),
    set,
  });
}
