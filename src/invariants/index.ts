// scenario/    the types of command, fault and scenario, and builders such as `using('pin')`
// model/       predicts the screen, the result, the records and what the host is told
// harness/     the real lock on a fake device: performs steps, injects faults, and tells observers
// checks/      the invariants, each with its name, sentence and check in one class
// runner/      runs a scenario under every check, and shrinks and describes a failure
// generators/  choose the scenarios: the walk, the random ones and the sweep
export { devices, policies, stories, type StoryConstraints } from './generators/random/arbitraries';
export { checkInvariants, InvariantError, type CheckSettings } from './check';
export type { CheckReport } from './report';
export type { StorageAdapters } from './harness/storage';
export type { Story } from './scenario';
export type { Invariant } from './checks';
