import { z } from 'zod';
import { defineRecordType } from '../records/record-type.ts';

export const settingType = defineRecordType({
  type: 'setting',
  description: 'A value that flows read and write',
  spec: z.strictObject({ value: z.unknown().default(null).describe('Any JSON value') }),
  example: { value: { retries: 3 } },
});
