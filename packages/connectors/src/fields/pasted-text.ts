/** Removes a byte-order mark and turns CRLF into LF. */
export function withoutEditorMarks(text: string): string {
  return text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
}

/** Restores the line ends of a file that was pasted as one line, with `\n` as two characters. */
export function withRealLineEnds(text: string): string {
  const trimmed = text.trim();
  if (/[\r\n]/.test(trimmed)) return text;
  return trimmed.replace(/^(["'])(.*)\1$/, '$2').replace(/(\\r)?\\n/g, '\n');
}

/** The lines of a key file, without their indentation. */
export function linesOf(text: string): string[] {
  return withRealLineEnds(text)
    .split(/\r\n|\r|\n/)
    .map((line) => line.trimStart());
}

/** Undoes what editors, YAML and one-line form fields do to PEM text. */
export function cleanPem(text: string): string {
  const lines = linesOf(text).flatMap((line) => line.split(/(?:\\r)?\\n/).map((part) => part.trim()));
  const pem = lines.join('\n').trim();
  return `${pem.includes('\n') ? pem : unfold(pem)}\n`;
}

/** The line ends have become spaces. */
function unfold(pem: string): string {
  const parts = pem.match(/-----[A-Z\d ]+-----|(?:Proc-Type|DEK-Info): \S+|[^\s-]+/g) ?? [];
  return parts.map((part) => (part.startsWith('DEK-Info') ? `${part}\n` : part)).join('\n');
}
