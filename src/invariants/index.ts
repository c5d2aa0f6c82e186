export { devices, policies, stories, type StoryConstraints } from './arbitraries';
export { checkInvariants, InvariantError, type CheckReport, type CheckSettings } from './check';
export type { StorageAdapters } from './rig/storage';
export type { Story } from './story';
export type { Invariant } from './rig/violation';
