export interface Edit {
  start: number;
  /** Left out for an insertion. */
  end?: number;
  text: string;
}

/** Applies edits that do not overlap. Those at one place keep the order in which they were given. */
export function splice(code: string, edits: Edit[]): string {
  const parts: string[] = [];
  let copied = 0;
  for (const { start, end = start, text } of edits.toSorted((a, b) => a.start - b.start)) {
    parts.push(code.slice(copied, start), text);
    copied = end;
  }
  return parts.join('') + code.slice(copied);
}
