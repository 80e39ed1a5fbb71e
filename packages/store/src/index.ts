export type { Synced } from './backends/backend.ts';
export type { Change } from './change-feed.ts';
export type { StoreCondition } from './snapshots/examine.ts';
export { copyToPostgres, examineStore, snapshotStore } from './snapshots/whole-store.ts';
export { Store, type StoreLocation, type Tables } from './store.ts';
export { AUDIT_FILTERS, type AuditEntry } from './tables/audit.ts';
export type { DeliverySummary, StoredDelivery } from './tables/deliveries.ts';
export { EXECUTION_FILTERS, type ExecutionQuery } from './tables/execution-filters.ts';
export type {
  ExecutionDetails,
  ExecutionHead,
  ExecutionValues,
  Grant,
  StoredExecution,
} from './tables/execution-row.ts';
export type { ExternalIdentity } from './tables/external-identities.ts';
export type { LockClaim } from './tables/locks.ts';
export type { NewLogLine } from './tables/logs.ts';
export type { RecordIndex, RecordKey, RecordOrder, StoredRecord } from './tables/records.ts';
export type { ScheduleState, Tick } from './tables/schedules.ts';
export type { StepTrace } from './tables/steps.ts';
export type { Visibility } from './tables/table.ts';
export type { StoredToken } from './tables/tokens.ts';
export type { Waiter } from './tables/waiters.ts';
