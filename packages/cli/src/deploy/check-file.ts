import { checkPipeline, checkUpload } from '@stepwell/deploy';
import { type OutputFlags, print } from '../output.ts';
import { counted, issueLines } from '../trees/report.ts';
import { readFields } from './deploy.ts';
import { completeUpload, uploadOfFile } from './upload.ts';

/** `stepwell check FILE`. Rules and modules are the server's, so only `deploy --dry-run` checks those. */
export async function checkFile(
  file: string,
  flags: OutputFlags & { input?: string; parameters?: string[]; strict?: boolean },
): Promise<void> {
  const upload = await uploadOfFile(file, await readFields(flags.input));
  const pipeline = checkPipeline(upload);
  if (pipeline)
    return print(
      flags,
      pipeline,
      ({ jobs, triggers }) => `A valid pipeline of ${counted(jobs, 'job')}, on ${triggers.join(' or ')}`,
    );
  const checked = await checkUpload(await completeUpload(file, upload, false, flags.parameters));
  const { format, nodes, warnings } = checked;
  print(flags, checked, () =>
    [...issueLines('warning', warnings), `A valid ${format} of ${counted(nodes, 'node')}`].join('\n'),
  );
  if (flags.strict && warnings.length > 0) process.exitCode = 1;
}
