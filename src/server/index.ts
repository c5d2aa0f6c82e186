export type { Alarm } from '../audit/fleet/alarms';
export type { Approval } from './approvals';
export { createCollector, type Collector, type CollectorOptions } from './collector';
export type { EventBatch, EventsRequest } from './events';
export type { FleetRequest, FleetRow } from './fleet';
export type { FleetPageRequest } from './pages';
export type { Reception } from './receive';
export { RegistrationError } from './registry';
export type { Database } from './sql';
