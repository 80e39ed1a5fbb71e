import './execution.css';
import { type Execution, isEnded } from '@stepwell/model';
import { useParams } from '@tanstack/react-router';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { RunJobs } from '../pipelines/run-jobs.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { ExecutionHeader } from './execution-header.tsx';
import { failedSteps } from './failure.ts';
import { Situation } from './situation.tsx';
import { StepPane } from './step-pane.tsx';
import { useTree } from './tree.ts';
import { TreePane } from './tree-pane.tsx';

export function ExecutionPage() {
  const { id } = useParams({ strict: false });
  const execution = useApi<Execution>(pathOf('execution', id.toLowerCase()));
  return <Loaded query={execution}>{(loaded) => <ExecutionView execution={loaded} />}</Loaded>;
}

function ExecutionView({ execution }: { execution: Execution }) {
  const [url, setUrl] = useUrlState();
  const tree = useTree(execution);
  const steps = tree.data?.items ?? [];
  // It opens where the failure began, as far as the user may see.
  const failedId = failedSteps(execution.error).findLast((id) => steps.some((step) => step.id === id));
  const selectedId = url.step ?? failedId ?? execution.id;
  const activeFlows = [execution, ...steps].filter(({ type, status }) => type !== 'TASK' && !isEnded(status));

  return (
    <>
      <ExecutionHeader execution={execution} />
      <Situation
        execution={execution}
        failedStep={steps.find(({ id }) => id === failedId)}
        activeIds={activeFlows.map(({ id }) => id)}
      />
      <RunJobs run={execution} />
      <Loaded query={tree}>
        {({ isComplete }) => (
          <div className="execution-panes">
            <TreePane
              top={execution}
              steps={steps}
              isComplete={isComplete}
              selectedId={selectedId}
              onSelect={(step) => setUrl({ step })}
            />
            <StepPane id={selectedId} top={execution} />
          </div>
        )}
      </Loaded>
    </>
  );
}
