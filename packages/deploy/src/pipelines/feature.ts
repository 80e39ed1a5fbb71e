import type { Feature } from '@stepwell/workspace';
import { artefactType } from './artefact-type.ts';
import { pipelineType } from './pipeline-type.ts';
import { jobCall } from './start-run.ts';

export function pipelinesFeature(): Feature {
  return { recordTypes: [pipelineType, artefactType], calls: { 'pipeline.job': jobCall } };
}
