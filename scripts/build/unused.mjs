// What the core never calls but a bundler must keep, because it hangs on an object that is used.
import { editing } from './regions.mjs';

/** The phone signs and agrees keys. It verifies no signature and draws no key through the library. */
const CURVE_FUNCTIONS = [
  ...['verify', 'isValidPublicKey', 'isValidSecretKey', 'assertValidity', 'multiplyUnsafe'],
  ...['isSmallOrder', 'isTorsionFree', 'clearCofactor', 'subtract', 'fixedWindowCT'],
  ...['fromBytes', 'fromHex', 'toHex', 'uvRatio', 'sqrt', 'invertBatch'],
  ...['keygen', 'randomSecretKey', 'toMontgomery', 'toMontgomerySecret'],
];

/** Every check stays and still throws, but all throw the one error: the core shows none of them. */
const cryptography = editing(/@(noble|scure)[\\/].*\.js$/, (region, id) =>
  region.isError || (/@noble.curves/.test(id) && CURVE_FUNCTIONS.includes(region.name))
    ? region.drop
    : [],
);

const ZOD_FUNCTIONS = ['parseAsync', 'safeParseAsync', 'standardProps'];

/** No schema is asynchronous, and none is handed to another library. */
const zod = editing(/node_modules[\\/]zod[\\/].*\.js$/, ({ condition, name, drop }) =>
  /^\w+ instanceof Promise$/.test(condition) || ZOD_FUNCTIONS.includes(name) ? drop : [],
);

export const UNUSED = [cryptography, zod];
