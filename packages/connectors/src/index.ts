import type { SecretProviders, TaskType } from '@stepwell/model';
import type { z } from 'zod';
import { createAwsTask } from './aws/aws-task.ts';
import { gitTask } from './git/git-task.ts';
import { createGoogleTask } from './google/google-task.ts';
import { HttpClient } from './http/http-client.ts';
import { createK8sTask } from './k8s/k8s-task.ts';
import { psTask } from './ps/ps-task.ts';
import { createRedisTask } from './redis/redis-task.ts';
import { createRestTask } from './rest/rest-task.ts';
import { createScpTask } from './scp/scp-task.ts';
import { createScriptTask } from './script/script-task.ts';
import { awsSession } from './secret-providers/aws-session.ts';
import { readVault } from './secret-providers/vault.ts';
import { createSmtpTask } from './smtp/smtp-task.ts';
import { createSqlpgTask } from './sqlpg/sqlpg-task.ts';
import { ConnectionPool } from './ssh/connection/connection-pool.ts';
import { createSshTask } from './ssh/ssh-task.ts';

/** What the operator of a worker allows. */
export interface WorkerPolicy {
  allowHostCredentials: boolean;
  allowScripts?: boolean;
}

function tasksFor(policy: WorkerPolicy) {
  const sshConnections = new ConnectionPool();
  return {
    REST: createRestTask(),
    SSH: createSshTask(sshConnections),
    SCP: createScpTask(sshConnections),
    SMTP: createSmtpTask(),
    GIT: gitTask,
    SQLPG: createSqlpgTask(),
    REDIS: createRedisTask(),
    K8S: createK8sTask(),
    AWS: createAwsTask(policy),
    GOOGLE: createGoogleTask(),
    PS: psTask,
    SCRIPT: createScriptTask(policy),
  };
}

/** The task types that ship with Stepwell. Each loads its library on first use. */
export function builtInTasks(policy: WorkerPolicy): TaskType[] {
  return Object.values(tasksFor(policy));
}

type Declarations = ReturnType<typeof tasksFor>;

export type BuiltInTasks = {
  [Type in keyof Declarations]: {
    input: z.input<Declarations[Type]['input']>;
    output: z.output<Declarations[Type]['output']>;
  };
};

export function builtInSecretProviders(): SecretProviders {
  const http = new HttpClient();
  const aws = createAwsTask({ allowHostCredentials: false }, http);
  return {
    awsSession: (request, network) => awsSession(aws, request, network),
    readVault: (request, network) => readVault(http, request, network),
  };
}

export { type RemoteOptions, withRemote } from './git/remote.ts';
export { parseRemoteUrl, type RemoteAddress } from './git/remote-address.ts';
export type { RemoteGit } from './git/remote-process.ts';
export { fetchCommit, fullNameOf, isRefName, listRefs } from './git/remote-refs.ts';
export { REMOTE_SECRET_FIELDS, type RemoteInput, remoteFields } from './git/remote-schema.ts';
export { listTree, readBlobs, type TreeEntry } from './git/remote-tree.ts';
export { HttpClient, type HttpReply, type HttpRequest } from './http/http-client.ts';
export { readBytes } from './http/read-bytes.ts';
export { abortable } from './network/abortable.ts';
export { explainNetworkError } from './network/network-error.ts';
export { openSocket } from './network/open-socket.ts';
export { tlsOptions } from './network/tls.ts';
