import { z } from 'zod';

const workloadShape = {
  image: z.string().min(1).optional(),
  /** The paths of files that were sent. */
  overrides: z.array(z.string()).default([]),
  properties: z.array(z.strictObject({ path: z.string().min(1), value: z.unknown().optional() })).default([]),
  /** Which file that was sent stands for which `source`. Default: the one at that path from the Score file. */
  sources: z.record(z.string(), z.string()).default({}),
};

const workloadSchema = z.strictObject({ file: z.string(), ...workloadShape });

/** The inputs that go with the files of a Score workload. `others` are deployed together with it. */
export const scoreInputs = z.strictObject({ ...workloadShape, others: z.array(workloadSchema).max(500).default([]) });

export type UploadedWorkload = z.output<typeof workloadSchema>;
