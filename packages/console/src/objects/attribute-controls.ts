import type { FormSettings } from '../forms/field.ts';
import { referenceTo } from '../records/reference-fields.tsx';
import type { Template } from './object.ts';

/** A picker for each attribute that names a record, or for each place in its list. */
export function attributeControls({ references, orderSchema }: Template): FormSettings['controls'] {
  const attributes = orderSchema.properties?.attributes?.properties ?? {};
  return Object.fromEntries(
    Object.entries(references).map(([name, { type }]) => [
      `attributes.${name}${attributes[name]?.type === 'array' ? '.*' : ''}`,
      referenceTo(type),
    ]),
  );
}
