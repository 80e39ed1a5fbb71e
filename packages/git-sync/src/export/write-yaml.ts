import { styleScalar } from '@stepwell/model';
import { Document, visit } from 'yaml';

/** YAML that reads back as the same value, here and in readers that take `no` for false. */
export function writeYaml(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, { Scalar: (_, scalar) => styleScalar(scalar) });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}
