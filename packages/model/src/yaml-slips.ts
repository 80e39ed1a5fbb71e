export const NO_BREAK_SPACE = 'There is a no-break space here, as in text copied from a web page. Type an ordinary one';
export const CURLY_QUOTES = 'There are curly quotes here, as a word processor makes them. Type straight ones';

const SLIPS: [RegExp, string][] = [
  [/(^ *-?|:)\u00a0/, NO_BREAK_SPACE],
  [/[:,[{]\s*[“„]/, CURLY_QUOTES],
  [/^```/, 'This line is a Markdown fence. Remove it, and the one at the end'],
  [/^\s*\/[/*]/, 'A comment starts with # in YAML, and JSON has none'],
];

/** What a YAML parser's own message would not name, by the line that it stumbles on. */
export function yamlSlipIn(line: string): string | undefined {
  return SLIPS.find(([pattern]) => pattern.test(line))?.[1];
}
