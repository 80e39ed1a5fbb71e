import { posix } from 'node:path';
import { suggestion } from '@stepwell/model';
import type { Upload } from '../../readers/reader.ts';
import type { Mapping } from '../language/interfaces.ts';
import { constantOf, entriesOf } from '../language/terms.ts';
import type { Findings } from '../language/written.ts';

/** What an operation maps to. */
export type Implementation = { kind: 'script' | 'task' | 'flow'; name: string } | { kind: 'puppet' };

const SCRIPT_PLUGIN = 'script.script_runner.tasks.run';
const PROCESS_OPTIONS = ['cwd', 'env', 'args', 'command_prefix', 'eval_python', 'ctx_proxy_type'];

export const isPuppet = ({ implementation }: Mapping) =>
  /^(stepwell\.puppet|puppet\.puppet_plugin\.operations\.operation)$/.test(implementation);

export function implementationOf(mapping: Mapping, upload: Upload, findings: Findings): Implementation | undefined {
  const { implementation, inputs, at } = mapping;
  const [, kind, name = ''] = /^stepwell\.(task|flow)\.(.+)$/.exec(implementation) ?? [];
  if (kind === 'task' || kind === 'flow') return { kind, name };
  if (isPuppet(mapping)) return { kind: 'puppet' };

  const written = implementation === SCRIPT_PLUGIN ? constantOf(inputs.script_path) : implementation;
  if (typeof written !== 'string') return findings.refuse(at, 'It needs the input script_path, as a text or an input');
  const path = posix.normalize(written);
  if (!upload.files.has(path)) return findings.refuse(at, whyNot(written, upload));
  for (const [option, value] of Object.entries(entriesOf(inputs.process))) {
    if (!PROCESS_OPTIONS.includes(option))
      findings.refuse(value.at, `This option of process is not supported${suggestion(option, PROCESS_OPTIONS)}`);
  }
  return { kind: 'script', name: path };
}

function whyNot(implementation: string, { files }: Upload): string {
  if (/^\w+:\/\//.test(implementation)) return `${implementation} is not downloaded. Put the script into the folder`;
  const isPlugin = /^[\w-]+(\.\w+){2,}$/.test(implementation) && !/\.(sh|bash|py|rb|pl|js|ps1)$/.test(implementation);
  if (!isPlugin)
    return `There is no file ${implementation} in the blueprint's folder${suggestion(implementation, files.keys())}`;
  const ours = 'a script, stepwell.task.TYPE, stepwell.flow.NAME or stepwell.puppet';
  return `${implementation} is in a plugin written in Python, which is not supported. Map the operation to ${ours}`;
}
