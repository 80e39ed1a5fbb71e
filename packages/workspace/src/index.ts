export { decodeSource, decodeText, fileError } from '@stepwell/sandbox';
export { type Actor, ADMINISTRATOR, assertAllowed, assertHolds, referenceTo, refusal, SYSTEM } from './access/actor.ts';
export { actorOfIdentity } from './access/directory.ts';
export { idsOfPeople, isAmong, peopleSchema, referencesTo } from './access/people.ts';
export { rolesSchema, teamsOf, toGrant } from './access/roles.ts';
export { audit, listAudit } from './audit.ts';
export { type Call, type CallScope, DEFERRED, defineCall } from './calls/call.ts';
export { type CallAnswer, type CallSite, isUsersError, serveCall } from './calls/serve-call.ts';
export { maintenanceOf, reconsider } from './executions/admission.ts';
export { backlogLimit } from './executions/backlog-limit.ts';
export { executionSchema } from './executions/execution-schema.ts';
export { type FlowReport, markRunning, recordEnd, recordProgress } from './executions/flow-reports.ts';
export {
  cancelled,
  endExecution,
  forceEnd,
  hasWorkflow,
  requestStop,
  resultFor,
} from './executions/lifecycle.ts';
export { readLogs } from './executions/logs.ts';
export { type Lineage, type NewExecution, newExecution } from './executions/new-execution.ts';
export { principalOf } from './executions/origin.ts';
export { overviewOf, overviewQuery, recentQuery, recentRunsOf } from './executions/overview.ts';
export { loadExecution, requireExecution } from './executions/present.ts';
export { type Program, programOfRecord } from './executions/program.ts';
export { executionKey, signerFor } from './executions/signatures.ts';
export { type StartRequest, startFlow } from './executions/start-flow.ts';
export { watchExecution } from './executions/watch.ts';
export type { Feature, RunTask, TaskRun } from './feature.ts';
export { fileTooLarge, readFile, uploadContent, writeFile } from './file-content.ts';
export { descriptionOf, splitDocComment } from './flows/metadata.ts';
export { mailApprovers } from './guardrails/approval-mail.ts';
export { judgeDelete } from './guardrails/deeds.ts';
export { maintenanceSchema, setMaintenance } from './maintenance.ts';
export { UploadedContent } from './record-types/file.ts';
export { compiledOf, prepareScript, type ScriptFields, scriptPath, scriptShape } from './record-types/flow.ts';
export { assertAnotherAdministrator } from './record-types/user.ts';
export { assertNotNeeded, assertOutranks } from './records/guards.ts';
export { badCursor, readChoices, readFlag, readListQuery, toPage } from './records/list-query.ts';
export { COMMON_FILTERS } from './records/list-records.ts';
export { type Listing, listingShape, ownerOf } from './records/listing.ts';
export { foldName, nameSchema } from './records/names.ts';
export {
  assertMay,
  findRecord,
  isAddressedTo,
  isOwnedBy,
  mayRead,
  notFound,
  openRecord,
  presentChanged,
  presentRecord,
  requireRecord,
  visibilityFor,
} from './records/read.ts';
export {
  type Action,
  defineAction,
  defineRecordType,
  type OpenRecord,
  type RecordChange,
  type RecordType,
} from './records/record-type.ts';
export { NO_INPUT } from './records/standard-actions.ts';
export { storeDerived, storeRecord } from './records/store-record.ts';
export { deleteRecord, moveToTrash } from './records/trash.ts';
export { ANY_VERSION, type SaveRequest, saveRecord, schemaOf } from './records/write.ts';
export { type AnyResource, actionOf, runAction } from './resource.ts';
export {
  type Applied,
  applyDocuments,
  definedTwice,
  issuesOf,
  type Keeper,
  keyOf,
  type ResourceDocument,
  removeRecords,
} from './resource-files/apply.ts';
export {
  isNamedAsText,
  type Numeral,
  numeralProblem,
  type ReadNumeral,
  usualReading,
} from './resource-files/numerals.ts';
export { readResources, toResource } from './resource-files/read-resources.ts';
export { readYamlDocuments, readYamlValue } from './resource-files/read-yaml.ts';
export { type RetentionPolicy, tidy } from './retention.ts';
export { type PlannedStep, retain } from './retry/retry-action.ts';
export { asRetryOf, insertReused } from './retry/reuse.ts';
export { traceOf } from './retry/trace.ts';
export type { Ledger, Scope } from './scope.ts';
export { credentialsIn, maskCredentials, secretNamesIn, unmask } from './secrets/credential-fields.ts';
export { KeyRing, UnknownKeyError } from './secrets/key-ring.ts';
export { newKeyEntry, parseKeys } from './secrets/key-text.ts';
export { assertKeysFit, checkKeys, keysInUse, resealRecords } from './secrets/key-use.ts';
export { SECRET_VALUE_SCHEMAS } from './secrets/kinds.ts';
export { Masker } from './secrets/masker.ts';
export { newPassword } from './secrets/new-password.ts';
export { SecretUse } from './secrets/secret-use.ts';
export { type Credential, credentialOf, referencedSecret } from './secrets/secret-values.ts';
export { firstAdministrator, resetAdministrator, type SetUp, setUp, signInLinkToken } from './sign-in/administrator.ts';
export { type Caller, NotSignedInError, SESSION_LIFETIME } from './sign-in/sign-in.ts';
export { TooManyRequestsError } from './sign-in/throttle.ts';
export { type AdmittedTask, admitTask, resolveInput } from './tasks/prepare-task.ts';
export { taskFiles } from './tasks/task-files.ts';
export { newTaskRow, taskIdentity } from './tasks/task-row.ts';
export { openCallback } from './waits/events.ts';
export { listLocks } from './waits/locks.ts';
export { Workspace } from './workspace.ts';
