import { InvalidInputError, isPlainObject, parseInput } from '@stepwell/model';
import { z } from 'zod';
import { apiVersionSchema, type InputOf, nameSchema } from './schemas.ts';
import { parseYaml } from './yaml.ts';

const metadata = z.looseObject({
  name: nameSchema.optional(),
  generateName: z.string().optional(),
  namespace: nameSchema.or(z.literal('')).nullish(),
});
const head = { apiVersion: apiVersionSchema, kind: z.string().min(1) };

export const namedObject = z.looseObject({ ...head, metadata: metadata.required({ name: true }) });
export const jobObject = z.looseObject({
  apiVersion: z.literal('batch/v1'),
  kind: z.literal('Job'),
  metadata: metadata.default({}),
  spec: z.looseObject({ ttlSecondsAfterFinished: z.int().nullish() }),
});

/** Every object in a manifest. All are checked here, before the first is sent. */
export function objectsIn<Schema extends z.ZodType>(
  manifest: InputOf<'apply'>['manifest'],
  schema: Schema,
): z.output<Schema>[] {
  const objects = [manifest]
    .flat()
    .flatMap((part) => (typeof part === 'string' ? parseYaml(part, 'manifest') : [part]))
    .flatMap((part) => (isList(part) ? part.items : part));
  if (objects.length === 0) throw new InvalidInputError('K8S input: manifest holds no object');
  return objects.map((object, index) => parseInput(schema, object, `Object ${index + 1} of the manifest`));
}

function isList(part: unknown): part is { items: unknown[] } {
  return isPlainObject(part) && String(part.kind).endsWith('List') && Array.isArray(part.items);
}
