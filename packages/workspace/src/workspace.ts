import {
  ApprovalRequiredError,
  type Endpoint,
  InvalidInputError,
  type Logger,
  type NetworkPolicy,
  PermissionDeniedError,
  ResourceNotFoundError,
  type SecretProviders,
  suggestion,
  type TaskType,
} from '@stepwell/model';
import { SchemaValidator } from '@stepwell/sandbox';
import type { Store, Synced } from '@stepwell/store';
import type { Actor } from './access/actor.ts';
import { Directory } from './access/directory.ts';
import { audit } from './audit.ts';
import type { Call } from './calls/call.ts';
import { childCalls } from './calls/child-calls.ts';
import { recordCalls } from './calls/record-calls.ts';
import { executionResource } from './executions/execution-resource.ts';
import { onFailure } from './executions/on-failure.ts';
import { pausing } from './executions/pausing.ts';
import type { Feature } from './feature.ts';
import { FlowBundles } from './flows/flow-bundles.ts';
import type { Approval } from './guardrails/approval-spec.ts';
import { fileApprovals } from './guardrails/approvals.ts';
import { guardrailsFeature } from './guardrails/feature.ts';
import { Guardrails } from './guardrails/guardrails.ts';
import { CORE_RECORD_TYPES } from './record-types/core-types.ts';
import { rememberHostKey } from './record-types/known-host.ts';
import { recordResource } from './records/record-resource.ts';
import type { RecordType } from './records/record-type.ts';
import type { AnyResource } from './resource.ts';
import { retrying } from './retry/retry-action.ts';
import { StepMatcher } from './retry/step-matcher.ts';
import type { Scope } from './scope.ts';
import { assertHostAllowed, type HostLimit } from './secrets/allowed-hosts.ts';
import type { KeyRing } from './secrets/key-ring.ts';
import { SignIn } from './sign-in/sign-in.ts';
import { events } from './waits/events.ts';
import { locks } from './waits/locks.ts';
import { messages } from './waits/messages.ts';
import { waitCalls } from './waits/waits.ts';

export interface WorkspaceOptions {
  store: Store;
  keys: KeyRing;
  logger: Logger;
  taskTypes: TaskType[];
  secretProviders: SecretProviders;
  features?: Feature[];
  /** Where Temporal listens, which no task may reach. */
  protectedEndpoints?(): Endpoint[];
  /** Where people and other systems reach the server, for links in mail and callback URLs. */
  publicUrl?: string;
  /** How long a cancelled execution may clean up. Default: 5 minutes. */
  graceMs?: number;
}

/** The one door to records and executions. Every way in acts as somebody, through `read` or `write`. */
export class Workspace {
  readonly store: Store;
  readonly keys: KeyRing;
  readonly logger: Logger;
  readonly secretProviders: SecretProviders;
  readonly graceMs: number;
  readonly recordTypes: Map<string, RecordType>;
  readonly taskTypes: Map<string, TaskType>;
  readonly resources: Map<string, AnyResource>;
  readonly calls: Map<string, Call>;
  readonly features: Feature[];
  readonly publicUrl: string;
  readonly stepMatcher = new StepMatcher();
  readonly schemas = new SchemaValidator();
  readonly bundles: FlowBundles;
  readonly directory: Directory;
  readonly guardrails: Guardrails;
  readonly signIn = new SignIn(this);
  readonly #protectedEndpoints: () => Endpoint[];
  /** A refusal may pass through several scopes. */
  readonly #audited = new WeakSet<Error>();

  constructor({ store, keys, logger, taskTypes, secretProviders, ...options }: WorkspaceOptions) {
    this.store = store;
    this.keys = keys;
    this.logger = logger;
    this.secretProviders = secretProviders;
    this.graceMs = options.graceMs ?? 5 * 60_000;
    this.#protectedEndpoints = options.protectedEndpoints ?? (() => []);

    this.publicUrl = options.publicUrl ?? 'http://127.0.0.1:7480';

    const features = [
      messages,
      events,
      locks,
      pausing,
      retrying,
      onFailure,
      guardrailsFeature,
      ...(options.features ?? []),
    ];
    const recordTypes = [...CORE_RECORD_TYPES, ...features.flatMap((feature) => feature.recordTypes ?? [])];
    const executions = executionResource(Object.assign({}, ...features.map((feature) => feature.executionActions)));
    const resources = [...recordTypes.map(recordResource), executions] as AnyResource[];
    this.recordTypes = new Map(recordTypes.map((type) => [type.type, type]));
    this.resources = new Map(resources.map((resource) => [resource.type, resource]));
    this.taskTypes = new Map(taskTypes.map((task) => [task.type, task]));
    this.calls = new Map(
      [recordCalls, childCalls, waitCalls, ...features.map(({ calls }) => calls ?? {})].flatMap(Object.entries),
    );
    this.features = features;
    this.guardrails = new Guardrails(store);
    this.bundles = new FlowBundles(store, this.schemas);
    this.directory = new Directory(store, (type) => this.recordTypes.get(type)?.identity !== undefined);
  }

  read<Result>(actor: Actor, work: (scope: Scope) => Promise<Result>): Promise<Result> {
    return this.#auditingRefusals(actor, () => work({ actor, tables: this.store.read, workspace: this }));
  }

  /** In one transaction. `work` may run more than once, and must not call `read` or `write` itself. */
  write<Result>(actor: Actor, work: (scope: Scope) => Promise<Result>, synced?: Synced): Promise<Result> {
    return this.#auditingRefusals(actor, async () => {
      let asked: Approval[] = [];
      try {
        return await this.store.transaction((tables) => {
          asked = [];
          return work({ actor, tables, workspace: this, asked });
        }, synced);
      } finally {
        if (asked.length > 0)
          await this.store.transaction((tables) => fileApprovals({ actor, tables, workspace: this }, asked));
      }
    });
  }

  resource(type: string): AnyResource {
    const resource = this.resources.get(type);
    if (resource) return resource;
    throw new ResourceNotFoundError(`There is no record type "${type}"${suggestion(type, this.resources.keys())}`);
  }

  /** A type whose records can be saved and deleted. */
  recordType(type: string): RecordType {
    const { recordType, isWrittenByServer } = this.resource(type);
    if (!recordType || isWrittenByServer) throw new InvalidInputError(String(isWrittenByServer));
    return recordType;
  }

  taskType(type: string): TaskType {
    const task = this.taskTypes.get(type);
    if (task) return task;
    const known = [...this.taskTypes.keys()];
    throw new InvalidInputError(
      `There is no task type "${type}"${suggestion(type, known)}. There are: ${known.join(', ')}`,
    );
  }

  /** What a permission's `type` may name. */
  get permissionTypes(): string[] {
    const restricted = [...this.taskTypes.values()].filter((task) => task.restricted).map((task) => task.type);
    return [...this.resources.keys(), 'audit', 'maintenance', ...restricted];
  }

  /** Where a connection may go that carries secrets with these limits. The list may still grow. */
  networkPolicy(limits: HostLimit[]): NetworkPolicy {
    return {
      protectedEndpoints: [...this.store.endpoints, ...this.#protectedEndpoints()],
      assertHostAllowed(host) {
        for (const limit of limits) assertHostAllowed(host, limit);
      },
      rememberHostKey: (endpoint, key) => rememberHostKey(this, endpoint, key),
    };
  }

  async #auditingRefusals<Result>(actor: Actor, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (
        error instanceof PermissionDeniedError &&
        !(error instanceof ApprovalRequiredError) &&
        !this.#audited.has(error)
      ) {
        this.#audited.add(error);
        const detail = { message: error.message };
        await this.store.transaction((tables) =>
          audit({ actor, tables, workspace: this }, 'refused', undefined, detail),
        );
      }
      throw error;
    }
  }
}
