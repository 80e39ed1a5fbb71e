import type { LocalWorkload, Upload } from '@stepwell/deploy';
import { type Command, Option } from 'commander';
import { repeated } from '../client/assignments.ts';
import { readLocalFile } from '../client/local-file.ts';
import { jsonValue } from '../client/typed-value.ts';
import { printable } from '../terminal.ts';

export interface OverrideFlags {
  image?: string;
  overrides?: string[];
  property?: string[];
}

export interface ScoreFlags extends OverrideFlags {
  deployConfig?: string;
}

export function withOverrideFlags(command: Command): Command {
  const property = 'sets a field, after the overrides; PATH:=JSON takes a number or a list, and PATH= removes it';
  return command
    .option('--image <image>', 'for each container whose image is "."')
    .addOption(new Option('--overrides <file>', 'a file to lay over the Score file').argParser(repeated))
    .addOption(new Option('--property <path=text>', property).argParser(repeated));
}

export function withScoreFlags(command: Command): Command {
  return withOverrideFlags(command).option(
    '--deploy-config <file>',
    'a list of Score files, each with its own image and overrides',
  );
}

/** These Score files and those of a deploy config, or else `score.yaml`, with all that they need. */
export async function uploadScore(files: string[], flags: ScoreFlags): Promise<Upload> {
  const { gatherScore } = await import('@stepwell/deploy');
  const named = files.length > 0 || flags.deployConfig ? files : ['score.yaml'];
  const workloads: LocalWorkload[] = flags.deployConfig ? await workloadsOfConfig(flags.deployConfig) : [];
  for (const file of named) {
    const { content, label: name } = await readLocalFile(file);
    workloads.push({ file, name, content });
  }
  if (workloads.length > 1 && (flags.overrides || flags.property))
    throw new Error('--overrides and --property are for one workload. For several, put them into a --deploy-config');
  return gatherScore(
    workloads.map(({ image, overrides = [], properties = [], ...workload }) => ({
      ...workload,
      image: image ?? flags.image,
      overrides: [...overrides, ...(flags.overrides ?? [])],
      properties: [...properties, ...(flags.property ?? []).map(propertyOf)],
    })),
  );
}

async function workloadsOfConfig(file: string): Promise<LocalWorkload[]> {
  const [{ readDeployConfig }, { decodeSource }] = await Promise.all([
    import('@stepwell/deploy'),
    import('../run/value-file.ts'),
  ]);
  const { content, label } = await readLocalFile(file);
  const { workloads, warnings } = readDeployConfig(decodeSource(content, label), label);
  for (const warning of warnings) console.error(printable(warning));
  return workloads;
}

function propertyOf(given: string): { path: string; value?: unknown } {
  const [, path, colon, text = ''] = /^([^=]+?)(:?)=(.*)$/s.exec(given) ?? [];
  if (!path) throw new Error('--property takes PATH=TEXT, such as containers.web.variables.MODE=test');
  return { path, value: colon ? jsonValue(text, path) : text || undefined };
}
