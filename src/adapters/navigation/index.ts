export { holdLinks } from './hold-links';
export { NavigationGate, type NavigationGateProps } from './navigation-gate';
