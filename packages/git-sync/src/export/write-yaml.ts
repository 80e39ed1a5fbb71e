import { Document, visit } from 'yaml';

/** YAML that reads back as the same value, here and in readers that take `no` for false. */
export function writeYaml(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Scalar(_, scalar) {
      const { value: given } = scalar;
      // Written out in digits, it would be read as a text.
      if (typeof given === 'number' && Number.isInteger(given) && !Number.isSafeInteger(given)) scalar.format = 'EXP';
      if (typeof given === 'string' && /^\s|^<<$|[^\S\n]\n|\n\s*\n\s*$|(?!\n)[\p{Cc}\p{Cs}\ufeff]/u.test(given))
        scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}
