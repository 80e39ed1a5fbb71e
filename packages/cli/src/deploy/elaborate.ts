import { elaborateStack, readerFor } from '@stepwell/deploy';
import { type OutputFlags, print, toYaml } from '../output.ts';
import { note } from '../terminal.ts';
import { issueLines } from '../trees/report.ts';
import { readFields } from './deploy.ts';
import { gatherUpload } from './upload.ts';

export async function elaborate(file: string, flags: OutputFlags & { input?: string; parameters?: string[] }) {
  const upload = await gatherUpload(file, await readFields(flags.input), false, flags.parameters);
  const { format } = readerFor(upload);
  if (format !== 'stack') throw new Error(`Only a stack can be elaborated, and ${file} is a ${format}`);
  const { stack, warnings } = await elaborateStack(upload);
  for (const line of issueLines('warning', warnings)) note(line);
  print(flags, stack, toYaml);
}
