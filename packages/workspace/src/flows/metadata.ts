import { leadingComment } from '@stepwell/sandbox';

const MARKER = /^\s*(?:#\s*stepwell metadata:?|---)\s*$/im;

/**
 * A flow's leading doc comment is its description. From a line `---` or `# Stepwell metadata:` on, it is YAML that sets
 * other fields. `line` is where that YAML starts in the file.
 */
export function splitDocComment(script: string): { description: string; yaml?: { text: string; line: number } } {
  const comment = leadingComment(script);
  if (!comment) return { description: '' };
  const lines = comment.text.split('\n');
  const start = lines.findIndex((line) => MARKER.test(line));
  if (start === -1) return { description: comment.text.trim() };

  const rest = lines.slice(start + 1);
  const closing = rest.findIndex((line) => line.trim() === '---');
  const [yaml, after] = closing === -1 ? [rest, []] : [rest.slice(0, closing), rest.slice(closing + 1)];
  return {
    description: [...lines.slice(0, start), ...after].join('\n').trim(),
    yaml: { text: yaml.join('\n'), line: comment.firstLine + start + 1 },
  };
}

export function descriptionOf(script: string): string {
  return splitDocComment(script).description.slice(0, 65_536);
}
