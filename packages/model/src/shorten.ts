export const CUT_MARK = '…';

/** Cuts a text that is too long. The mark lets a secret's value be masked even if the cut goes through it. */
export function shorten(text: string, longest: number): string {
  return text.length > longest ? text.slice(0, longest) + CUT_MARK : text;
}
