import { Stack, Text } from '@mantine/core';
import type { ActiveResource, DeploymentGraph, NodeIdentity } from '@stepwell/model';
import type { ReactNode } from 'react';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { JsonView } from '../code/json-view.tsx';
import { ExecutionLink } from '../execution/execution-link.tsx';
import { recordPath } from '../records/naming.ts';
import { Card, Facts, Remark } from '../ui/card.tsx';
import { Graph } from '../ui/graph/graph.tsx';
import { TextLink, useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { type Look, lookOfStatus, Status } from '../ui/status.tsx';
import { nodeLook } from './looks.ts';

interface ShownNode
  extends NodeIdentity,
    Pick<ActiveResource, 'dependsOn' | 'module' | 'rule' | 'statusMessage' | 'executionId'> {
  look: Look;
  details: ReactNode;
}

/** A deployment's plan, and how far each node has come. */
export function DeploymentPicture({ id }: { id: string }) {
  const graph = useApi<DeploymentGraph>(pathOf('deployment', id, 'graph'), {}, { follows: 'execution' });
  const shown = (node: DeploymentGraph['nodes'][number]): ShownNode => ({
    ...node,
    look: nodeLook(node.action, node.status),
    details: <Facts of={{ 'Why this change': node.reasons.join('; '), 'Why this module': node.why }} />,
  });
  return <Loaded query={graph}>{({ nodes }) => <Picture nodes={nodes.map(shown)} />}</Loaded>;
}

/** What an environment holds. */
export function ActivePicture({ resources }: { resources: ActiveResource[] }) {
  const shown = (node: ActiveResource): ShownNode => ({
    ...node,
    look: lookOfStatus(node.status),
    details: <StoredValues id={node.id} />,
  });
  return <Picture nodes={resources.map(shown)} />;
}

function StoredValues({ id }: { id: string }) {
  return (
    <Loaded query={useApi<ActiveResource>(pathOf('active_resource', id))}>
      {({ inputs, outputs }) => (
        <>
          <JsonView title="Inputs" value={inputs} />
          <JsonView title="Outputs" value={outputs} />
        </>
      )}
    </Loaded>
  );
}

function Picture({ nodes }: { nodes: ShownNode[] }) {
  const [url, setUrl] = useUrlState();
  const selected = nodes.find(({ key }) => key === url.node) ?? nodes.find(({ look }) => look.tone === 'failure');
  if (nodes.length === 0) {
    return (
      <Card>
        <Remark>There are no resources.</Remark>
      </Card>
    );
  }
  return (
    <Stack>
      <Card padded>
        <Graph
          label="Resource graph"
          nodes={nodes.map(({ key, type, resourceId, look: { label, tone, icon } }) => ({
            id: key,
            tone,
            icon,
            sublabel: `${label} · ${type}`,
            label: resourceId.replace(/^workloads\.|\.score-workload$/g, ''),
          }))}
          edges={nodes.flatMap(({ key, dependsOn }) => dependsOn.map((to) => ({ from: key, to })))}
          current={selected?.key}
          onSelect={(node) => setUrl({ node })}
        />
        <Text size="xs" c="dimmed">
          An arrow points to what a resource needs. Choose one for its details.
        </Text>
      </Card>
      {selected && <NodeCard node={selected} />}
    </Stack>
  );
}

function NodeCard({ node }: { node: ShownNode }) {
  const linkTo = (type: string, name: string | null) => name && <TextLink to={recordPath(type, name)}>{name}</TextLink>;
  return (
    <Card title={node.resourceId} aside={<Status look={node.look} />} padded>
      <Stack>
        {node.statusMessage && (
          <Notice tone={node.look.tone === 'failure' ? 'failure' : 'muted'}>{node.statusMessage}</Notice>
        )}
        <Facts
          of={{
            Type: node.type,
            Class: node.class,
            Module: linkTo('module', node.module),
            Rule: linkTo('rule', node.rule),
            Execution: node.executionId && <ExecutionLink id={node.executionId} />,
          }}
        />
        {node.details}
      </Stack>
    </Card>
  );
}
