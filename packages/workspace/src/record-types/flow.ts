import { InvalidInputError } from '@stepwell/model';
import type { FlowBundle } from '@stepwell/sandbox';
import { z } from 'zod';
import { descriptionOf } from '../flows/metadata.ts';
import { runOptionsShape } from '../flows/run-options.ts';
import { listingShape } from '../records/listing.ts';
import { defineRecordType, type OpenRecord, type Prepared, type RecordChange } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';

const pathSchema = z
  .string()
  .max(1000)
  .refine(
    (path) => path.split('/').every((part) => !['', '.', '..'].includes(part)) && !/[\\\p{Cc}]/u.test(path),
    'must be a path from the root of the repository, such as flows/deploy.ts',
  );

/** The fields of all that is compiled: flows, schedulers, and scripts that are run without being saved. */
export const scriptShape = {
  script: z.string().describe('The TypeScript source'),
  path: pathSchema.optional().describe('Where the source lies in its repository. Imports and tracebacks go by it'),
  modules: z.record(pathSchema, z.string()).optional().describe('The files that it imports, by path'),
};

export type ScriptFields = z.output<z.ZodObject<typeof scriptShape>>;

export interface Compiled {
  bundleHash: string;
  runtime: number;
  schemas: FlowBundle['schemas'];
}

const jsonSchema = z.record(z.string(), z.unknown()).nullable();

export const flowType = defineRecordType({
  type: 'flow',
  description: 'A TypeScript program that runs durably',
  spec: z.strictObject({ ...scriptShape, ...runOptionsShape, ...listingShape }),
  example: { script: "export default async function ({ input }) {\n  return { greeting: 'Hello' };\n}\n" },
  computed: {
    codeHash: z.string().describe('Of the compiled code. It changes when the source or an import does'),
    inputSchema: jsonSchema.describe('What the flow exports under this name, as JSON Schema'),
    outputSchema: jsonSchema.describe('The same for its output'),
  },
  unlisted: ['modules'],
  keepsVersions: true,
  references: ({ onFailure }) => (onFailure ? [{ type: 'flow', name: onFailure }] : []),
  prepare: prepareScript,
  present(record) {
    const { bundleHash, schemas } = compiledOf(record);
    return {
      ...record.spec,
      codeHash: bundleHash,
      inputSchema: schemas.inputSchema ?? null,
      outputSchema: schemas.outputSchema ?? null,
    };
  },
});

export function compiledOf(record: Pick<OpenRecord, 'derived'>): Compiled {
  return record.derived as unknown as Compiled;
}

/** Saving compiles. */
export async function prepareScript<Spec extends ScriptFields>(
  scope: Scope,
  change: RecordChange<Spec>,
): Promise<Prepared<Spec>> {
  const { name, spec, previous } = change;
  const derived = await compileScript(scope, name, spec);
  // A description that somebody wrote by hand stays; one that came from the doc comment follows it.
  const followsComment = !previous?.description || previous.description === descriptionOf(previous.spec.script);
  return {
    derived: { ...derived },
    blobId: derived.bundleHash,
    description: followsComment ? descriptionOf(spec.script) : undefined,
  };
}

export async function compileScript(
  { tables, workspace }: Scope,
  name: string,
  fields: ScriptFields,
): Promise<Compiled> {
  const path = scriptPath(name, fields);
  if (Object.hasOwn(fields.modules ?? {}, path))
    throw new InvalidInputError(`modules must not hold the script's own path, ${path}`);
  const bundle = await workspace.bundles.compile({ ...fields.modules, [path]: fields.script }, path);
  return {
    bundleHash: await workspace.bundles.store(tables, bundle),
    runtime: bundle.runtime,
    schemas: bundle.schemas,
  };
}

export function scriptPath(name: string, { path }: ScriptFields): string {
  return path ?? `${name.replace(/^\/+|\\|(?<=^|\/)\.+(?=\/)|\/(?=\/)/g, '_')}.ts`;
}
