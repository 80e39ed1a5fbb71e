import type { Feature } from '@stepwell/workspace';
import { artefactType } from './artefact-type.ts';
import { pipelineType } from './pipeline-type.ts';
import { jobCall, starterOf } from './start-run.ts';

export function pipelinesFeature(): Feature {
  // Artefacts first, so that those which are imported together with a new pipeline do not start it.
  return { recordTypes: [artefactType, pipelineType], calls: { 'pipeline.job': jobCall }, starterOf };
}
