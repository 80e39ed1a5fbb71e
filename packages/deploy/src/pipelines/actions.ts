import { shorten, suggestion } from '@stepwell/model';
import type { ActionName } from './program.ts';

interface Signature {
  required: string[];
  optional: string[];
  /** Absent if it can be any. */
  outputs?: string[];
}

export const ACTIONS: Record<ActionName, Signature> = {
  apply: { required: ['env_id', 'delta_id'], optional: [], outputs: ['set_id'] },
  deploy: {
    required: ['env_id'],
    optional: ['set_id', 'delta_id', 'message', 'comment', 'value_set_version_id'],
    outputs: ['deployment_id'],
  },
  clone: { required: ['from_env_id', 'to_env_id'], optional: ['from_deployment_id'], outputs: ['set_id'] },
  'create-delta': {
    required: ['env_id'],
    optional: ['workload_artefacts', 'container_artefacts'],
    outputs: ['delta_id'],
  },
  approve: {
    required: ['message'],
    optional: ['env_id', 'to', 'approvers', 'exclude_starter'],
    outputs: ['approved_by'],
  },
  'wait-for-readiness': { required: ['env_id'], optional: ['timeout_minutes'], outputs: [] },
  http: {
    required: ['url'],
    optional: ['method', 'headers', 'query', 'data', 'connector', 'expect_status'],
    outputs: ['status', 'headers', 'body'],
  },
  'github-workflow': {
    required: ['repo', 'ref', 'workflow', 'access_token'],
    optional: ['inputs', 'request_uid_input', 'api_url'],
    outputs: ['run_id', 'url', 'conclusion'],
  },
  fail: { required: [], optional: ['message'], outputs: [] },
  log: { required: ['message'], optional: [], outputs: [] },
  flow: { required: ['flow'], optional: ['input'] },
};

const NAMES = Object.keys(ACTIONS) as ActionName[];

/** The action that a step's `uses` names. */
export function actionNamed(uses: string): ActionName | undefined {
  const [, name] = /^actions\/(?:humanitec|stepwell)\/([^@]+)(?:@v1)?$/.exec(uses) ?? [];
  return NAMES.find((known) => known === name);
}

export function whyNoAction(uses: string): string {
  const hint = suggestion(uses.replace(/^.*\/|@.*$/g, ''), NAMES);
  return `must be actions/stepwell/NAME or actions/humanitec/NAME, with or without @v1, not ${JSON.stringify(shorten(uses, 100))}${hint}. The names are: ${NAMES.join(', ')}`;
}
