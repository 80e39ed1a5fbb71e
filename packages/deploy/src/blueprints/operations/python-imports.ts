import { roughTextOf } from '../../readers/file-content.ts';
import type { Upload } from '../../readers/reader.ts';
import type { Findings } from '../language/written.ts';

const OFFERED = ['cloudify', 'cloudify.ctx', 'cloudify.state', 'cloudify.exceptions'];
const IMPORT =
  /^([ \t]*)(?:from +cloudify +import *(\([^)]*|[\w \t,]+)|(?:from|import) +(cloudify(?:\.\w+|_rest_client)))/gm;

/** Names the parts of Cloudify's library that a script imports and our module lacks. One inside a block may never run. */
export function checkPythonImports(file: string, { files }: Upload, findings: Findings): void {
  if (!file.endsWith('.py')) return;
  const source = roughTextOf(files.get(file));
  for (const { 1: indent, 2: names = '', 3: module, index } of source.matchAll(IMPORT)) {
    const members = names
      .replace(/#.*/g, '')
      .split(',')
      .flatMap((name) => /\w+/.exec(name) ?? []);
    for (const wanted of module ? [module] : members.map((name) => `cloudify.${name}`)) {
      if (OFFERED.includes(wanted)) continue;
      const message = `${wanted} is not supported. A script has ${OFFERED.slice(1).join(', ')}`;
      findings[indent ? 'warn' : 'refuse']({ file, line: source.slice(0, index).split('\n').length }, message);
    }
  }
}
