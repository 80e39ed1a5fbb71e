import { dirname, isAbsolute, join } from 'node:path';
import { type Fields, isPlainObject } from '@stepwell/model';
import { z } from 'zod';
import { LocatedIssues, readLocated } from '../readers/located-issues.ts';
import type { LocalWorkload } from './gather.ts';

const configSchema = z.strictObject({
  apiVersion: z.string().optional(),
  kind: z.literal('ScoreDeployConfig').optional(),
  workloads: z
    .array(
      z.strictObject({
        name: z.string().optional(),
        specFile: z.string(),
        image: z.string().optional(),
        overridesFile: z.string().optional(),
        propertyOverrides: z.record(z.string(), z.unknown()).default({}),
        extensionsFile: z.string().optional(),
      }),
    )
    .min(1, 'needs at least one workload'),
});

/** A file that lists Score files to deploy together. Its paths are relative to it. */
export function readDeployConfig(text: string, file: string): { workloads: LocalWorkload[]; warnings: string[] } {
  const { value, locate } = readLocated(text, file);
  const { workloads } = new LocatedIssues('The deploy config is not valid', locate).parse(configSchema, value);
  const beside = (path: string) => (isAbsolute(path) ? path : join(dirname(file), path));
  return {
    workloads: workloads.map(({ specFile, image, overridesFile, propertyOverrides }) => ({
      file: beside(specFile),
      image,
      properties: propertiesOf(propertyOverrides),
      overrides: overridesFile === undefined ? [] : [beside(overridesFile)],
    })),
    warnings: workloads.flatMap(({ extensionsFile }, index) => {
      const { line } = locate(['workloads', String(index), 'extensionsFile']);
      return extensionsFile === undefined
        ? []
        : [`${file}:${line}: extensionsFile is not read. Modules decide what Score does not`];
    }),
  };
}

function propertiesOf(fields: Fields, prefix = ''): NonNullable<LocalWorkload['properties']> {
  return Object.entries(fields).flatMap(([key, value]) => {
    const path = prefix + key.replace(/[.\\]/g, '\\$&');
    return isPlainObject(value) ? propertiesOf(value, `${path}.`) : [{ path, value: value ?? undefined }];
  });
}
