import {
  compiledOf,
  defineAction,
  defineRecordType,
  type OpenRecord,
  prepareScript,
  scriptShape,
} from '@stepwell/workspace';
import { z } from 'zod';
import { checkedConfig } from './config.ts';
import { previewOf, previewShape } from './preview.ts';

export const schedulerType = defineRecordType({
  type: 'scheduler',
  description: "A script that waits, starts a schedule's flow once, and ends",
  spec: z.strictObject(scriptShape),
  example: {
    script:
      "export default async function ({ self, input }) {\n  await self.sleep('1h');\n  await self.flow(input.flow);\n}\n",
  },
  computed: {
    codeHash: z.string().describe('Changes whenever its compiled code does'),
    configSchema: z
      .record(z.string(), z.unknown())
      .nullable()
      .describe('The JSON Schema of its config, if it exports one'),
  },
  unlisted: ['modules'],
  keepsVersions: true,
  prepare: prepareScript,
  present(record) {
    const { bundleHash, schemas } = compiledOf(record);
    return { ...record.spec, codeHash: bundleHash, configSchema: schemas.configSchema ?? null };
  },
  actions: {
    preview: defineAction({
      description: 'Checks a `config` that has not been saved, and gives its next times and its rule in words',
      input: z.strictObject({
        config: z.unknown().optional().describe("What a schedule's setting would hold"),
        ...previewShape,
      }),
      operation: 'read',
      mode: 'read',
      run: async (scope, scheduler: OpenRecord, { config, ...asked }) =>
        previewOf(scheduler, await checkedConfig(scope, scheduler, config), asked),
    }),
  },
});
