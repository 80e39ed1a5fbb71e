import { InvalidInputError } from 'stepwell/flow';
import type { RunInput } from './input.ts';

export interface Plan {
  operation: string;
  mode: 'agent' | 'standalone';
  /** Whether there is nothing to do in this operation. */
  isIdle: boolean;
  code?: string;
  manifest?: string;
  tags: string[];
  options: string[];
}

const shortName = (operation: string) => operation.slice(operation.lastIndexOf('.') + 1);

/** What Puppet is to do in this operation. */
export function planOf(input: RunInput): Plan {
  assertConsistent(input);
  const { server, serverPort, environment, nodeId, noop } = input;
  const operation = shortName(input.operation);
  const ofOperation = <Value>(values: Record<string, Value>) =>
    Object.entries(values).find(([name]) => shortName(name) === operation)?.[1];
  const [code, manifest, ownTags] = [
    ofOperation(input.execute),
    ofOperation(input.manifests),
    ofOperation(input.operationsTags),
  ];
  if (code !== undefined && manifest !== undefined)
    throw new InvalidInputError(`The operation ${operation} has both code and a manifest. Give one`);

  const operationTag = input.addOperationTag ? [`stepwell_operation_${operation}`] : [];
  const tags = [...new Set([...input.tags, ...operationTag, ...[ownTags ?? []].flat()])];
  const certname = nodeId && `${input.nodeNamePrefix}${nodeId}${input.nodeNameSuffix}`.toLowerCase();
  const settings = { server, serverport: serverPort, environment, certname, tags: tags.join(',') };
  const options = Object.entries(settings).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : []));
  const hasOwnTags = [ownTags ?? []].flat().length > 0;
  return {
    operation,
    manifest,
    tags,
    options: noop ? [...options, '--noop'] : options,
    mode: server ? 'agent' : 'standalone',
    isIdle: server ? operation !== 'start' && !hasOwnTags : code === undefined && manifest === undefined,
    code: code?.replace(/^\ufeff/, '').replaceAll('\r\n', '\n'),
  };
}

function assertConsistent({ server, execute, manifests, modules, download, ...input }: RunInput): void {
  const refuse = (isSo: unknown, message: string) => {
    if (isSo) throw new InvalidInputError(message);
  };
  const hasWork = Object.keys({ ...execute, ...manifests }).length > 0;
  refuse(
    server && (hasWork || download || modules.length > 0),
    'With server the agent runs, which takes no execute, manifests, modules or download',
  );
  refuse(!server && !hasWork, 'Give server for the agent, or execute or manifests for a standalone run');
  refuse(!server && input.serverPort, 'serverPort goes with server');
  refuse(
    !input.nodeId && (input.nodeNamePrefix || input.nodeNameSuffix),
    'nodeNamePrefix and nodeNameSuffix go with nodeId',
  );
  refuse(input.version && !input.install, 'version goes with install');
}
