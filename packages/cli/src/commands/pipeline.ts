import type { Execution, Page, Pipeline } from '@stepwell/model';
import { Command, Option } from 'commander';
import { ApiError, clientOf, path } from '../client/api-client.ts';
import { assign, parseAssignment, repeated, setOption } from '../client/assignments.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { readLocalFile } from '../client/local-file.ts';
import { print, table } from '../output.ts';
import { accompany } from '../run/accompany.ts';
import { publishCommand } from './publish.ts';

export function pipelineCommand(): Command {
  return new Command('pipeline')
    .description('Save and run pipelines, and publish the artefacts that start them')
    .addHelpText(
      'after',
      '\nExample:\n  stepwell pipeline save release release.yaml --project shop --when envTypeId=production',
    )
    .addCommand(saveCommand())
    .addCommand(runCommand())
    .addCommand(runsCommand())
    .addCommand(publishCommand());
}

/** Compiled here too, so that an error names the user's own file. */
async function readPipeline(file: string): Promise<string> {
  const [{ compilePipeline }, { decodeSource }] = await Promise.all([
    import('@stepwell/deploy'),
    import('../run/value-file.ts'),
  ]);
  const { content, label } = await readLocalFile(file);
  const definition = decodeSource(content, label);
  compilePipeline(definition, label);
  return definition;
}

interface SaveFlags extends ClientFlags {
  project?: string;
  when?: string[];
  role?: string[];
}

function saveCommand(): Command {
  const examples = ['release release.yaml --project shop --when envTypeId=production,deploymentType=deploy'];
  const when = new Option(
    '--when <criteria>',
    'deployments that go through it: FIELD=VALUE joined by commas, or * for all',
  );
  return clientCommand('save', 'Create a pipeline from a YAML file, or give it a new definition', examples)
    .argument('<name>', "the pipeline's name")
    .argument('<file>', 'the file, or - for standard input')
    .option('-p, --project <name>', 'the project that it serves')
    .addOption(when.argParser(repeated))
    .addOption(new Option('--role <name>', 'a role of its runs').argParser(repeated))
    .action(async (name: string, file: string, flags: SaveFlags) => {
      const definition = await readPipeline(file);
      const fields = { definition, project: flags.project, criteria: flags.when?.map(criteriaOf), roles: flags.role };
      const client = clientOf(flags);
      const saved = await client.call<Pipeline>('PATCH', path`/pipeline/${name}`, fields).catch((error) => {
        if (!(error instanceof ApiError && error.status === 404)) throw error;
        return client.call<Pipeline>('PUT', path`/pipeline/${name}`, fields);
      });
      print(
        flags,
        saved,
        ({ version, project }) => `The pipeline ${saved.name} of project ${project} is at version ${version}`,
      );
    });
}

function criteriaOf(given: string): Record<string, string> {
  const pairs = (given.trim() === '*' ? [] : given.split(',')).map((pair) => {
    const [, field, value] = /^\s*([\w-]+)\s*=\s*(.+?)\s*$/.exec(pair) ?? [];
    if (!field) throw new Error(`--when takes FIELD=VALUE, such as envTypeId=production, not "${pair}"`);
    return [field.replace(/[_-](\w)/g, (_, letter) => letter.toUpperCase()), value];
  });
  return Object.fromEntries(pairs);
}

function runCommand(): Command {
  return clientCommand('run', 'Run a pipeline that has the trigger pipeline_call, and follow it', [
    'promote --set tag=v2',
  ])
    .argument('<name>', "the pipeline's name or id")
    .option('-i, --input <json>', 'its inputs: JSON, @FILE, or - for standard input')
    .addOption(setOption())
    .option('-d, --detach', "print the execution's id, and do not wait")
    .action(async (name: string, flags: ClientFlags & { input?: string; set?: string[]; detach?: boolean }) => {
      const client = clientOf(flags);
      const inputs = await (await import('../deploy/deploy.ts')).readFields(flags.input);
      if (flags.set) {
        const { inputSchema } = await client.call<Pipeline>('GET', path`/pipeline/${name}`);
        Object.assign(inputs, await assign(flags.set.map(parseAssignment), inputSchema ?? {}, inputs));
      }
      await accompany(client, await client.call('POST', path`/pipeline/${name}/run`, { inputs }), flags);
    });
}

function runsCommand(): Command {
  return clientCommand('runs', "List a pipeline's runs, newest first", ['release'])
    .argument('<name>', "the pipeline's name or id")
    .option('-n, --limit <number>', 'how many', '20')
    .action(async (name: string, flags: ClientFlags & { limit: string }) => {
      const client = clientOf(flags);
      const { id } = await client.call<Pipeline>('GET', path`/pipeline/${name}`);
      const page = await client.call<Page<Execution>>(
        'GET',
        path`/execution?triggerId=${id}&runs=true&limit=${flags.limit}`,
      );
      const rowOf = (run: Execution) => ({ ...run, by: run.createdBy.name });
      print(flags, page, ({ items }) => table(items.map(rowOf), ['id', 'status', 'createdAt', 'by', 'statusMessage']));
    });
}
