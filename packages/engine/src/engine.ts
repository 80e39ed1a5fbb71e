import { enableWasmFeatures } from '@stepwell/sandbox';
import type { RetentionPolicy, Workspace } from '@stepwell/workspace';
import { Client } from '@temporalio/client';
import type { DataConverter } from '@temporalio/common';
import type { NativeConnection, Worker, WorkerOptions } from '@temporalio/worker';
import { createActivities, createSinks } from './activities.ts';
import { StepwellCodec } from './codec.ts';
import { Presence } from './presence.ts';
import { Workflows } from './reconciler/workflows.ts';
import { joinTemporal } from './same-temporal.ts';
import { DEFAULT_GROUP, taskQueueOf } from './task-queues.ts';
import { TaskRunner } from './tasks/task-runner.ts';
import { connectToTemporal, describeNamespace, type TemporalLocation } from './temporal-connection.ts';
import { UntimedWorker } from './untimed-worker.ts';
import { startUpkeep } from './upkeep.ts';

export interface EngineOptions {
  workspace: Workspace;
  temporal: TemporalLocation;
  /** The files that the build made for the worker. */
  files: { workflows: string; failureConverter: string };
  /** A worker of any other group than the default runs only that group's tasks. */
  group?: string;
  /** How many events a workflow's history may have before the run rolls over. */
  rollOverEvents?: number;
  /** Left out for a worker, which neither starts workflows nor tidies the store. */
  retention?: RetentionPolicy;
  /** Whether to go on with a Temporal that does not have the running executions. */
  abandonExecutions?: boolean;
}

export interface Engine {
  /** Rejects if the worker fails for good. */
  running: Promise<void>;
  /** Throws unless Temporal answers. */
  check(): Promise<void>;
  /** Gives running tasks until `drainMs` to finish or detach. */
  stop(drainMs: number): Promise<void>;
}

/** Each cached workflow holds a VM of 2 MB or more. One that is not cached is replayed when it next wakes. */
const CACHED_WORKFLOWS = 200;

export async function startEngine(options: EngineOptions): Promise<Engine> {
  const { workspace, temporal, files, retention, group = DEFAULT_GROUP, rollOverEvents = 4000 } = options;
  const { namespace } = temporal;
  enableWasmFeatures();
  const connection = await connectToTemporal(temporal);
  const presence = new Presence(workspace, [group]);
  const tasks = new TaskRunner(workspace, presence, group);
  const dataConverter = { payloadCodecs: [new StepwellCodec(workspace)], failureConverterPath: files.failureConverter };
  const mayMove = group !== DEFAULT_GROUP ? 'never' : options.abandonExecutions ? 'abandoning' : 'if-idle';
  let worker: Worker;
  let historyMs: number;
  try {
    const { namespaceId, ...described } = await describeNamespace(connection, temporal);
    historyMs = described.historyMs;
    await joinTemporal(workspace, presence, { namespaceId, embeddedIn: temporal.embeddedIn }, mayMove);
    worker = await UntimedWorker.create(workerOptions(options, { connection, dataConverter, tasks }));
    await presence.start();
  } catch (error) {
    await connection.close();
    throw error;
  }
  const running = worker.run();

  // On the worker's own connection, so that a workflow's first task comes back with the reply to its start.
  const client = new Client({ connection, namespace, dataConverter });
  const workflows = new Workflows(client, workspace, rollOverEvents);
  const stopUpkeep = retention && startUpkeep(workspace, workflows, { retention, historyMs, processId: presence.id });

  return {
    running,
    async check() {
      await connection.withDeadline(Date.now() + 2000, () =>
        connection.workflowService.describeNamespace({ namespace }),
      );
    },
    async stop(drainMs) {
      await stopUpkeep?.();
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await tasks.drain(drainMs);
      await running.catch(() => undefined);
      await presence.stop();
      await connection.close();
    },
  };
}

function workerOptions(
  { workspace, temporal, files, group = DEFAULT_GROUP }: EngineOptions,
  parts: { connection: NativeConnection; dataConverter: DataConverter; tasks: TaskRunner },
): WorkerOptions {
  const { tasks, ...shared } = parts;
  const activities = createActivities(workspace, tasks);
  const forTasks: WorkerOptions = {
    ...shared,
    namespace: temporal.namespace,
    taskQueue: taskQueueOf(group),
    activities: { runTask: activities.runTask },
    maxConcurrentActivityTaskExecutions: 2000,
    maxHeartbeatThrottleInterval: '2s',
    // The task runner decides when a shutdown stops waiting.
    shutdownGraceTime: '1 day',
  };
  if (group !== DEFAULT_GROUP) return forTasks;
  return {
    ...forTasks,
    activities,
    sinks: createSinks(workspace),
    workflowBundle: { codePath: files.workflows },
    maxCachedWorkflows: CACHED_WORKFLOWS,
    maxEagerActivityReservationsPerWorkflowTask: 200,
    // How long a workflow waits for the worker that had it cached, which may have died.
    stickyQueueScheduleToStartTimeout: '3s',
  };
}
