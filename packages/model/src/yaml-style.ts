/** As a word processor puts them around a value. YAML would take them for a part of it. */
export const IN_CURLY_QUOTES = /^[‘“„][^‘“„”]*[’”“]$/;

const NEEDS_ESCAPES = /^\s|^<<$|[^\S\n]\n|\n\s*\n\s*$|(?!\n)[\p{Cc}\p{Cs}\ufeff]/u;

/** Chooses the style of a scalar that the `yaml` library is about to write, so that Stepwell reads back the same. */
export function styleScalar(scalar: { value: unknown; type?: string; format?: string }): void {
  const { value } = scalar;
  // Written out in digits, it would be read as a text.
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value)) scalar.format = 'EXP';
  if (typeof value === 'string' && (NEEDS_ESCAPES.test(value) || IN_CURLY_QUOTES.test(value)))
    scalar.type = 'QUOTE_DOUBLE';
}
