import { compiledOf, defineRecordType, prepareScript, scriptShape } from '@stepwell/workspace';
import { z } from 'zod';

export const schedulerType = defineRecordType({
  type: 'scheduler',
  description: "A script that waits, starts a schedule's flow once, and ends",
  spec: z.strictObject(scriptShape),
  example: {
    script:
      "export default async function ({ self, input }) {\n  await self.sleep('1h');\n  await self.flow(input.flow);\n}\n",
  },
  computed: { bundleHash: z.string(), configSchema: z.record(z.string(), z.unknown()).nullable() },
  unlisted: ['modules'],
  keepsVersions: true,
  prepare: prepareScript,
  present(record) {
    const { bundleHash, schemas } = compiledOf(record);
    return { ...record.spec, bundleHash, configSchema: schemas.configSchema ?? null };
  },
});
