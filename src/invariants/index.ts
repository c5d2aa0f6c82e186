export { devices, policies, stories, type StoryConstraints } from './generators/random/arbitraries';
export { checkInvariants, InvariantError, type CheckSettings } from './check';
export type { CheckReport } from './report';
export type { StorageAdapters } from './harness/storage';
export type { Story } from './scenario';
export type { Invariant } from './checks';
