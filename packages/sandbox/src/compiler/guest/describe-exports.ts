// Runs in the sandbox when a flow is saved. The build bundles it into text; nothing imports it.
import type { Issue } from '@stepwell/model';
import type { z } from 'zod';

export interface ExportsDescription {
  schemas: Record<string, object>;
  issues: Issue[];
}

export function describeExports(exports: Record<string, unknown>, schemaNames: string[]): string {
  const description: ExportsDescription = { schemas: {}, issues: [] };
  if (typeof exports.default !== 'function') {
    description.issues.push({ message: 'A flow needs a default export: export default async function ({ self }) {}' });
  }
  for (const name of schemaNames.filter((schema) => exports[schema] !== undefined)) {
    try {
      description.schemas[name] = toJsonSchema(exports[name], name, description.issues);
    } catch (error) {
      description.issues.push({ path: name, message: (error as Error).message });
    }
  }
  return JSON.stringify(description);
}

function toJsonSchema(schema: unknown, name: string, issues: Issue[]): object {
  if (typeof schema !== 'object' || schema === null || Array.isArray(schema)) {
    throw new Error('must be a Zod schema or a JSON Schema object');
  }
  if (!('_zod' in schema)) {
    const holdsZod = Object.values(schema).some((value) => typeof value === 'object' && value && '_zod' in value);
    if (holdsZod) throw new Error('must be one schema: wrap the fields in z.object({ ... })');
    return schema;
  }
  const zod: typeof z = Reflect.get(globalThis, '__stepwellZod');
  return zod.toJSONSchema(schema as z.ZodType, {
    io: 'input',
    override({ zodSchema, path }) {
      const feature = inexpressibleFeature(zodSchema);
      const field = path.filter((_, index) => path[index - 1] === 'properties');
      const message = `${feature} cannot be expressed in JSON Schema. Do that in the flow's own code`;
      if (feature) issues.push({ path: [name, ...field].join('.'), message });
    },
  });
}

/** Zod leaves these out of a JSON Schema in silence, and input would then pass that the author meant to refuse. */
function inexpressibleFeature(schema: z.core.$ZodTypes): string | undefined {
  const { def } = schema._zod;
  if (def.type === 'pipe' || def.type === 'transform') return 'transform, preprocess or pipe';
  if (def.type === 'catch') return 'catch';
  if ('coerce' in def && def.coerce) return 'coerce';
  for (const check of [def, ...(def.checks ?? []).map((inner) => inner._zod.def)]) {
    const kind = 'check' in check ? check.check : undefined;
    if (kind === 'custom') return 'refine';
    if (kind === 'overwrite') return 'trim, toLowerCase or another change of the value';
    const pattern = 'pattern' in check ? check.pattern : undefined;
    if (pattern instanceof RegExp && /[ims]/.test(pattern.flags)) return 'A regular expression with flags';
    if ('format' in check && check.format === 'url' && ('hostname' in check || 'protocol' in check)) {
      return "A URL's protocol or hostname rule";
    }
  }
  return undefined;
}
