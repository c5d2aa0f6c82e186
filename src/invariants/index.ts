export { devices, policies, stories, type StoryConstraints } from './explore/arbitraries';
export { checkInvariants, InvariantError, type CheckSettings } from './check';
export type { CheckReport } from './report';
export type { StorageAdapters } from './rig/storage';
export type { Story } from './story';
export type { Invariant } from './rig/violation';
