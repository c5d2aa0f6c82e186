export { RouterGate, type RouterGateProps } from './router-gate';
export { redirectSystemPath } from './system-links';
