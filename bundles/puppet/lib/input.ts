import { z } from 'stepwell/flow';

// All that becomes an argument of Puppet is held to a pattern, so none can be read as an option.
const tag = z.string().regex(/^\w[\w:.-]*$/, 'must be a tag: letters, digits and _ : . -');
const WORD = 'takes letters, digits and _ . -';
const word = z.string().regex(/^\w[\w.-]*$/, WORD);
const moduleName = z.string().regex(/^[A-Za-z\d]+[-/][a-z]\w*$/, 'must be AUTHOR-NAME');
const version = z.string().regex(/^\d[\w.:+~-]*$/, 'must be one version, such as 9.4.1');
const pathInRepo = z
  .string()
  .regex(/^(?!\/)(?!(.*\/)?\.\.(\/|$))[^\n\r\0]+$/, 'must be a relative path with no .. in it');
const values = z.record(z.string(), z.unknown());
const byOperation = <Value extends z.ZodType>(value: Value) => z.record(word, value).default({});

const puppetModule = z.union([
  moduleName,
  z.strictObject({ name: moduleName, version }),
  z.strictObject({ archive: pathInRepo.describe("A module's .tar.gz among what was downloaded") }),
]);

export const runInput = z.strictObject({
  connector: z.string().min(1).describe('An SSH connector, most often with sudo'),
  operation: word.default('start').describe('Of a dotted name, the last part counts'),
  environment: z.string().regex(/^\w+$/, 'takes letters, digits and _').optional().describe("Default: Puppet's own"),
  server: z
    .string()
    .regex(/^\w[\w.-]*$/, 'must be a host name')
    .optional()
    .describe('With it the agent runs; without, puppet apply'),
  serverPort: z.int().min(1).max(65_535).optional().describe('Default: 8140'),

  execute: byOperation(z.string().max(100_000)).describe('Standalone: Puppet code for each operation'),
  manifests: byOperation(pathInRepo).describe('Standalone: a manifest in the local repository for each operation'),
  download: z
    .union([z.strictObject({ url: z.url() }), z.strictObject({ file: z.string().min(1) })])
    .optional()
    .describe('Standalone: a .tar.gz, at a URL or in a file record, that becomes the local repository'),
  modules: z.array(puppetModule).default([]).describe('Standalone: installed first'),

  tags: z.array(tag).default([]).describe('With any tag, only resources that have one of them are applied'),
  operationsTags: byOperation(z.union([tag, z.array(tag)])).describe('More tags for each operation'),
  addOperationTag: z.boolean().default(false).describe('Adds the tag stepwell_operation_OPERATION'),

  facts: values.default({}).describe('Flattened: { a: { b: 1 } } is the fact a_b'),
  context: values.default({}).describe('Flattened under stepwell_'),
  nodeId: word.optional().describe("Default: the host's own name"),
  nodeNamePrefix: z
    .string()
    .regex(/^(\w[\w.-]*)?$/, WORD)
    .default('')
    .describe("Comes before `nodeId` in the node's name"),
  nodeNameSuffix: z
    .string()
    .regex(/^[\w.-]*$/, WORD)
    .default('')
    .describe('Comes after it, such as a domain'),

  noop: z.boolean().default(false).describe('Only says what would change'),
  install: z.boolean().default(false).describe('Installs Puppet if the host lacks it'),
  version: version.optional().describe("With install: the package's version"),
  program: z
    .string()
    .regex(/^[\w/][^\n\0]*$/, 'must be the name or the absolute path of a program')
    .default('puppet')
    .describe('Its path, if it is not found'),
  timeout: z.string().default('1h').describe('For the run on the host, such as 20m'),
});

export type RunInput = z.output<typeof runInput>;
