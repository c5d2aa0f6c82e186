/** Lets a test choose an asynchronous native call that does not answer until it is told to. */
export function hanging() {
  let plan = null;
  const hung = [];

  function answer(perform) {
    if (plan === null || plan.skip-- > 0) return perform();
    const early = plan.actsAtOnce ? perform() : null;
    early?.catch(() => {});
    plan = null;
    return new Promise((resolve) => hung.push(() => resolve(early ?? perform())));
  }

  return {
    hung,
    /** Hangs the call after the next `skip`. It takes effect at once, or only when it answers. */
    hang: (skip = 0, { actsAtOnce = false } = {}) => void (plan = { skip, actsAtOnce }),
    stopHanging: () => void (plan = null),
    answerLate: () => hung.splice(0).forEach((release) => release()),
    mayHang(module) {
      for (const name of Object.getOwnPropertyNames(module)) {
        const method = module[name];
        if (method?.[Symbol.toStringTag] !== 'AsyncFunction') continue;
        module[name] = function (...given) {
          return answer(() => method.apply(this, given));
        };
      }
      return module;
    },
  };
}
