/** Removes a byte-order mark and turns CRLF into LF. */
export function withoutEditorMarks(text: string): string {
  return text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
}
