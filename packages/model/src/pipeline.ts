import type { Fields } from './json.ts';
import type { RecordHeader } from './record.ts';

/** A pipeline as the API shows it. A list leaves out `definition` and `jobs`. */
export interface Pipeline extends RecordHeader {
  definition: string;
  criteria: Record<string, string>[];
  enabled: boolean;
  triggers: string[];
  inputSchema: Fields | null;
  jobs: { id: string; needs: string[]; steps: string[] }[];
}

/** Of a job or a step. One that had not ended when its run did keeps the status that it had. */
export type PipelineStatus = 'waiting' | 'running' | 'succeeded' | 'failed' | 'skipped';

/** What a request to deploy gives, in place of a deployment, when it goes through a pipeline. */
export interface PipelineRequest {
  pipeline: string;
  executionId: string;
}
