export const NAMED_OUTPUT_BYTES = 1024 * 1024;

export interface NamedOutputs {
  outputs: Record<string, string>;
  problem?: string;
}

/** Reads `name=value` lines and `name<<END` blocks. What came before a bad line is kept. */
export function parseNamedOutputs(bytes: Buffer): NamedOutputs {
  if (bytes.length > NAMED_OUTPUT_BYTES) return { outputs: {}, problem: 'it wrote more than 1 MB to $STEPWELL_OUTPUT' };
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/);
  const values = new Map<string, string>();
  const result = (problem?: string) => ({ outputs: Object.fromEntries(values), ...(problem && { problem }) });

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (line.trim() === '') continue;
    const [, name, separator, rest = ''] = /^([^\s=<]+)(=|<<)(.*)$/s.exec(line) ?? [];
    if (!name) return result(`line ${index + 1} of $STEPWELL_OUTPUT is neither name=value nor name<<END`);
    if (separator === '=') {
      values.set(name, rest);
      continue;
    }
    const end = lines.indexOf(rest, index + 1);
    if (end === -1 || rest === '') return result(`the block at line ${index + 1} of $STEPWELL_OUTPUT has no end`);
    values.set(name, lines.slice(index + 1, end).join('\n'));
    index = end;
  }
  return result();
}
