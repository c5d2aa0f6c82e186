export type { Scenario as Story } from './scenario';
