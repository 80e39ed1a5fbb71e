import { z } from 'zod';
import { either } from '../readers/located-issues.ts';

const LABEL = '[a-z0-9][a-z0-9-]{0,61}[a-z0-9]';

const label = z
  .string()
  .regex(RegExp(`^${LABEL}$`), 'must be 2 to 63 lower-case letters, digits and dashes, with no dash at either end');
const typeName = z
  .string()
  .regex(RegExp(`^${LABEL}$`, 'i'), 'must be 2 to 63 letters, digits and dashes, with no dash at either end');
const resourceId = z
  .string()
  .refine(
    (id) => id.length >= 2 && id.length <= 63 && id.split('.').every((part) => /^(?!-)[a-z0-9-]+(?<!-)$/.test(part)),
    'must be 2 to 63 lower-case letters, digits, dashes and dots, with a letter or digit at both ends of each part',
  );
const annotationName = z
  .string()
  .max(316)
  .regex(
    RegExp(`^(${LABEL}(\\.${LABEL})*/)?[A-Za-z0-9][\\w.-]{0,61}[A-Za-z0-9]$`),
    'must be 2 to 63 letters, digits, dots, dashes and underscores, after an optional host name and a slash',
  );

const filled = z.string().min(1, 'must not be empty');
const words = z.array(z.string());
const port = z.int().min(1).max(65_535);
const annotations = z.record(annotationName, z.string()).optional();

const quantities = z.strictObject({
  cpu: z
    .string()
    .regex(/^\d+(m|\.\d+)?$/, 'must be a number of CPUs such as "2", "0.5" or "125m"')
    .optional(),
  memory: z
    .string()
    .regex(/^(0(?=\.)|[1-9]\d*)(\.\d+)?([KMGTPE]i?)?$/, 'must be a number of bytes such as "125M" or "1.5Gi"')
    .optional(),
});

const probe = z
  .strictObject({
    httpGet: z
      .strictObject({
        path: z.string(),
        port,
        host: filled.optional(),
        scheme: z.enum(['HTTP', 'HTTPS']).optional(),
        httpHeaders: z
          .array(z.strictObject({ name: z.string().regex(/^[\w-]+$/, 'is no name of a header'), value: filled }))
          .optional(),
      })
      .optional(),
    exec: z.strictObject({ command: words }).optional(),
  })
  .refine(({ httpGet, exec }) => httpGet ?? exec, 'needs httpGet or exec');

const file = z.strictObject({
  source: filled.optional(),
  content: z.string().optional(),
  binaryContent: z.string().optional(),
  noExpand: z.boolean().optional(),
  mode: z
    .string()
    .regex(/^0?[0-7]{3}$/, 'must be octal, such as "0600"')
    .optional(),
});

const hasOneContent = z.refine<z.output<typeof file>>(
  ({ source, content, binaryContent }) =>
    [source, content, binaryContent].filter((it) => it !== undefined).length === 1,
  'needs exactly one of source, content and binaryContent',
);

const volume = z.strictObject({ source: z.string(), path: z.string().optional(), readOnly: z.boolean().optional() });

const container = z.strictObject({
  image: filled,
  command: words.optional(),
  args: words.optional(),
  variables: z.record(z.string().regex(/^[^=]+$/, 'must not be empty or hold ='), z.string()).optional(),
  // A list whose entries name their target is the older form of both.
  files: either(
    Array.isArray,
    z.array(file.extend({ target: filled.optional() }).check(hasOneContent)),
    z.record(z.string(), file.check(hasOneContent)),
  ).optional(),
  volumes: either(
    Array.isArray,
    z.array(volume.extend({ target: z.string().optional() })),
    z.record(z.string(), volume),
  ).optional(),
  before: z.record(label, z.strictObject({ ready: z.enum(['started', 'healthy', 'complete']) })).optional(),
  resources: z.strictObject({ limits: quantities.optional(), requests: quantities.optional() }).optional(),
  livenessProbe: probe.optional(),
  readinessProbe: probe.optional(),
});

const resource = z.strictObject({
  type: typeName,
  class: typeName.optional(),
  id: resourceId.optional(),
  metadata: z.looseObject({ annotations }).optional(),
  params: z.record(z.string(), z.unknown()).optional(),
});

const servicePort = z.strictObject({ port, targetPort: port.optional(), protocol: z.enum(['TCP', 'UDP']).optional() });

/** A workload in Score's version v1b1. */
export const scoreSchema = z.strictObject({
  apiVersion: z.literal('score.dev/v1b1', 'must be score.dev/v1b1'),
  metadata: z.looseObject({ name: label, annotations }),
  containers: z.record(label, container).refine((all) => Object.keys(all).length > 0, 'needs at least one container'),
  service: z.strictObject({ ports: z.record(label, servicePort).optional() }).optional(),
  resources: z.record(label, resource).optional(),
});

export type Score = z.output<typeof scoreSchema>;
export type ScoreContainer = z.output<typeof container>;
export type ScoreFile = z.output<typeof file>;
