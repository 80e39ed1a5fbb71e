export const code = (text: unknown) => `\`${text}\``;

/** Outside code spans, Markdown would read these as markup. */
export function plain(text: string): string {
  return text.replace(/`[^`]*`|[<*\\]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}

export function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), `|${headings.map(() => '---').join('|')}|`, ...rows.map(line)].join('\n');
}

export function page(title: string, blocks: string[]): string {
  return `${[`# ${title}`, '<!-- Written by `npm run reference`. -->', ...blocks].join('\n\n')}\n`;
}
