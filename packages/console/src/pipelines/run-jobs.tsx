import { Stack } from '@mantine/core';
import { type Execution, isEnded, type Page, type PipelineStatus } from '@stepwell/model';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { ExecutionLink } from '../execution/execution-link.tsx';
import { Card, Remark } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Graph } from '../ui/graph/graph.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { type Look, lookOf, lookOfStatus, Status } from '../ui/status.tsx';

interface Progress {
  status: PipelineStatus;
  message?: string;
}

type Jobs = Record<string, Progress & { needs: string[] }>;
type Step = Progress & { name: string; action: string };

/** A pipeline keeps the words of its format, which its expressions compare with. */
const STATUS_WORDS: Record<PipelineStatus, string> = {
  waiting: 'PENDING',
  running: 'RUNNING',
  succeeded: 'ENDED_SUCCESS',
  failed: 'ENDED_ERROR',
  skipped: 'SKIPPED',
};

/** What had not ended when its execution did was cut off, or never tried. */
const AFTER_THE_END = { ...STATUS_WORDS, waiting: 'BLOCKED', running: 'ENDED_CANCELLED' };

function lookIn({ status }: Progress, execution: Execution): Look {
  return lookOfStatus((isEnded(execution.status) ? AFTER_THE_END : STATUS_WORDS)[status]);
}

/** The jobs of a pipeline's run, and the steps of one of them. Nothing, for any other execution. */
export function RunJobs({ run }: { run: Execution }) {
  // By its shape, since the trigger of a retry is the person who asked for it.
  const { jobs } = Object(run.output) as { jobs?: Jobs };
  const isRun = run.flow === null && Object(run.input).program && jobs;
  return isRun && Object.values(jobs).every((job) => job?.needs && STATUS_WORDS[job.status]) ? (
    <JobGraph {...{ run, jobs }} />
  ) : null;
}

function JobGraph({ run, jobs }: { run: Execution; jobs: Jobs }) {
  const [url, setUrl] = useUrlState();
  const children = useApi<Page<Execution>>('/execution', { parentId: run.id, limit: 100 }).data?.items;
  const entries = Object.entries(jobs);
  const childOf = (id: string) => children?.find(({ name }) => name === id);
  const [id = '', job] =
    entries.find(([name]) => name === url.job) ??
    entries.find(([, { status }]) => status === 'failed' || status === 'running') ??
    entries[0] ??
    [];
  const child = childOf(id);
  return (
    <Stack>
      <Card padded>
        <Graph
          label="Jobs"
          nodes={entries.map(([name, progress]) => {
            const own = childOf(name);
            const { label, tone, icon } = own ? lookOf(own) : lookIn(progress, run);
            return { id: name, label: name, sublabel: label, tone, icon };
          })}
          edges={entries.flatMap(([to, { needs }]) => needs.map((from) => ({ from, to })))}
          current={id}
          onSelect={(name) => setUrl({ job: name })}
        />
      </Card>
      <Card title={`Steps of ${id}`} aside={child && <ExecutionLink id={child.id} />}>
        {child ? <Steps id={child.id} /> : <Remark>{job?.message ?? 'It has not started.'}</Remark>}
      </Card>
    </Stack>
  );
}

function Steps({ id }: { id: string }) {
  const columnsIn = (job: Execution): Column<Step>[] => [
    { title: 'Status', width: 130, cell: (step) => <Status look={lookIn(step, job)} /> },
    { title: 'Step', cell: ({ name }) => name },
    { title: 'Action', from: 'md', cell: ({ action }) => action },
    { title: 'Note', cell: ({ status, message }) => message ?? (status === 'running' && job.statusMessage) },
  ];
  return (
    <Loaded query={useApi<Execution>(pathOf('execution', id))}>
      {(job) => {
        const steps = (job.output as { steps?: Step[] } | null)?.steps ?? [];
        return <DataTable rows={steps} columns={columnsIn(job)} keyOf={(step) => steps.indexOf(step)} />;
      }}
    </Loaded>
  );
}
