/** The text of the doc comment that opens a file, without its stars. Blank lines and `//` lines may stand before it. */
export function leadingComment(source: string): { text: string; firstLine: number } | undefined {
  const lines = source.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/);
  const first = lines.findIndex((line) => !/^\s*(\/\/|#!|$)/.test(line));
  const rest = lines.slice(first).join('\n').trimStart();
  const end = rest.indexOf('*/', 3);
  if (first === -1 || !rest.startsWith('/**') || end === -1) return undefined;
  const [opening = '', ...others] = rest.slice(3, end).split('\n');
  const text = [opening.trimStart(), ...others.map((line) => line.replace(/^\s*\* ?/, ''))].join('\n');
  return { text, firstLine: first + 1 };
}
