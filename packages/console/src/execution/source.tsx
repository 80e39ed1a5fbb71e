import { Text } from '@mantine/core';
import type { Execution } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { CodeBlock } from '../code/code-block.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { framesOf, placeOf, type SourcePlace } from './failure.ts';

interface Where {
  /** The execution whose source it is. */
  owner: string;
  place?: SourcePlace;
}

/** For a flow, its own source, at the line that threw. For a task, the line of its parent that called it. */
export function whereOf({ id, type, parentId, calledFrom, error }: Execution): Where | undefined {
  if (type !== 'TASK') return { owner: id, place: error ? framesOf(error)[0] : undefined };
  return parentId ? { owner: parentId, place: placeOf(calledFrom) } : undefined;
}

export function StepSource({ step }: { step: Execution }) {
  const where = whereOf(step);
  return where && <Source {...where} project={step.project} tone={step.error ? 'failure' : 'running'} />;
}

interface SourceProps extends Where {
  project: string;
  tone: 'failure' | 'running';
  around?: number;
}

/** The source as it was when the execution started. */
export function Source({ owner, place, project, tone, around }: SourceProps) {
  const mayRead = useCan()('read', 'flow', { project });
  const source = useApi<{ path: string; files: Record<string, string> }>(
    mayRead ? pathOf('execution', owner, 'source') : undefined,
    {},
    { staleTime: 'static' },
  );
  if (!mayRead) return null;
  return (
    <Loaded query={source}>
      {({ path, files }) => {
        const file = place?.file ?? path;
        const name = place ? `${file}:${place.line}` : file;
        return (
          <div>
            <Text className="mono" fz="xs" c="dimmed" mb={4}>
              {name}
            </Text>
            <CodeBlock
              text={files[file] ?? ''}
              label={name}
              language="typescript"
              marked={place && { line: place.line, tone }}
              around={around}
              maxHeight={560}
            />
          </div>
        );
      }}
    </Loaded>
  );
}
