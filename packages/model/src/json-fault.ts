/** What people type in place of JSON, as it looks outside the texts in double quotes. */
const SLIPS: [RegExp, string][] = [
  [/[“”„‘’]/, 'it has curly quotes, as a word processor or a chat makes them. Type straight ones'],
  [/[\u00a0\u202f\u200b]/, 'it has a no-break or invisible space. Type an ordinary one'],
  [/^\s*'\s*[{[]|\\"/, 'the shell has left its own quoting in it. Put it in a file'],
  [/'/, 'it has single quotes, where keys and texts need double ones'],
  [/[{,]\s*[\p{L}_][\p{L}\d_-]*\s*:/u, 'a key has no double quotes. If you typed them, the shell has taken them away'],
  [/^\s*[\w-]+(: |=)/, 'it looks like YAML or a form, and not like {"name": "Ada"}'],
  [/,\s*[}\]]/, 'it has a comma before a closing bracket'],
];

const EXAMINED_CHARACTERS = 100_000;
const QUOTED = /\\"|"(?:[^"\\]|\\.)*(?:"|\\?$)/gs;

/** Why a text is not JSON. It leaves out the piece of the text that V8 quotes, since that can hold a secret. */
export function jsonFault(text: string, error: SyntaxError): string {
  if (text.trim() === '') return 'it is empty';
  const outside = text.slice(0, EXAMINED_CHARACTERS).replace(QUOTED, (found) => (found[0] === '"' ? '""' : found));
  return SLIPS.find(([slip]) => slip.test(outside))?.[1] ?? error.message.replace(/, (\.\.\.)?".*/s, '');
}
