export { verifyAudit } from './check/inspect';
export { splitByLog } from './check/split-by-log';
export { CSV_HEADER, toCsvRow } from './siem/csv';
export { toOcsf, type OcsfEvent } from './siem/ocsf';
export { renderReport } from './report/report';
export type { LogInput, LogSource } from './read/source';
export { readTimeline, type Timeline, type TimelineEntry } from './timeline/timeline';
export { UnreadableLogError, type AuditVerdict, type VerifyOptions } from './verdict/verdict';
