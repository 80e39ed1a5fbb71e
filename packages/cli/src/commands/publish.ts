import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { print } from '../output.ts';
import { type OverrideFlags, uploadScore, withOverrideFlags } from '../score/upload-score.ts';

interface PublishFlags extends ClientFlags, OverrideFlags {
  score?: string;
  ref?: string;
  commit?: string;
}

export function publishCommand(): Command {
  const examples = [
    'shop registry.example.com/web:1.4',
    'shop web:1.4 --score score.yaml --image web:1.4 --ref refs/heads/main',
  ];
  const command = clientCommand(
    'publish',
    'Announce a new version of an image or a workload, for pipelines to deploy',
    examples,
  )
    .argument('<project>', 'the project whose pipelines hear of it')
    .argument('<name:tag>', 'the image; or with --score, any name and version')
    .option('--score <file>', 'the Score file of a workload')
    .option('--ref <ref>', 'the Git ref that it was built from')
    .option('--commit <hash>', 'the commit that it was built from');
  return withOverrideFlags(command).action(async (project: string, version: string, flags: PublishFlags) => {
    const { score, ref, commit } = flags;
    if (!/^\S+:[^\s:/]+$/.test(version))
      throw new Error(`Give a name and a version, such as web:1.4, not "${version}"`);
    if (!score && (flags.image || flags.overrides || flags.property))
      throw new Error('There is no --score file to override');
    const content = score ? { type: 'workload', workloads: await workloadsIn(score, flags) } : { type: 'container' };
    const fields = { name: `${project}/${version}`, project, ref, commit, ...content };
    const client = clientOf(flags);
    const artefact = await client.call<{ runs?: { pipeline: string; executionId: string }[] }>(
      'POST',
      '/artefact',
      fields,
    );
    print(flags, artefact, ({ runs }) => {
      const started = runs?.map(({ pipeline, executionId }) => `Started ${pipeline} as execution ${executionId}`) ?? [];
      return [`Published ${version}`, ...(runs?.length === 0 ? ['No pipeline waits for it'] : started)].join('\n');
    });
  });
}

async function workloadsIn(file: string, flags: OverrideFlags) {
  const { readWorkloads } = await import('@stepwell/deploy');
  return Object.fromEntries(
    readWorkloads(await uploadScore([file], flags)).map(({ name, workload }) => [name, workload]),
  );
}
