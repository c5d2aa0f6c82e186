export { verifyAudit } from './check/inspect';
export { splitByLog } from './check/outline';
export { CSV_HEADER, toCsvRow } from './siem/csv';
export { toOcsf, type OcsfEvent } from './siem/ocsf';
export { renderReport } from './report/report';
export type { LogInput, LogSource } from './source';
export { readTimeline, type Timeline, type TimelineEntry } from './timeline';
export { UnreadableLogError, type AuditVerdict, type VerifyOptions } from './verdict';
