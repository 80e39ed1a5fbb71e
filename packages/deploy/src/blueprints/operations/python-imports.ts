import type { Upload } from '../../readers/reader.ts';
import type { Findings } from '../language/written.ts';

const OFFERED = ['cloudify', 'cloudify.ctx', 'cloudify.state', 'cloudify.exceptions'];
const IMPORT = /^(\s*)(?:from\s+cloudify\s+import\s+([\w\s,]+)|(?:from|import)\s+(cloudify(?:\.\w+|_rest_client)))/;

/** Names the parts of Cloudify's library that a script imports and our module lacks. One inside a block may never run. */
export function checkPythonImports(file: string, { files }: Upload, findings: Findings): void {
  const lines = file.endsWith('.py')
    ? String(files.get(file)?.content)
        .replace(/^\ufeff/, '')
        .split('\n')
    : [];
  for (const [index, text] of lines.entries()) {
    const [, indent, names, module] = IMPORT.exec(text) ?? [];
    const members = names?.split(',').flatMap((name) => /\w+/.exec(name) ?? []) ?? [];
    for (const wanted of module ? [module] : members.map((name) => `cloudify.${name}`)) {
      if (OFFERED.includes(wanted)) continue;
      const message = `${wanted} is not supported. A script has ${OFFERED.slice(1).join(', ')}`;
      findings[indent ? 'warn' : 'refuse']({ file, line: index + 1 }, message);
    }
  }
}
