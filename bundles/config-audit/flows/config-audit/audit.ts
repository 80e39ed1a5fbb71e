/** Compares what a device reports with a golden configuration. Gives `status`, `warnings` and `errors`, also if it fails. */
import { type Context, z } from 'stepwell/flow';
import { compare, type Finding } from '../../lib/compare.ts';
import { loadGolden } from '../../lib/golden.ts';
import { device, goldenSource } from '../../lib/inputs.ts';
import { normalise } from '../../lib/normalise.ts';

export const inputSchema = z.strictObject({
  golden: goldenSource,
  device,
  exclude: z
    .array(z.string().regex(/^\/golden_config\/./, 'must start with /golden_config/'))
    .default([])
    .describe('Paths that give a warning and are not compared. `*` stands for any one key'),
  silentFailure: z.boolean().default(false).describe('Whether the execution succeeds though the audit finds errors'),
});

export default async function ({ self, system, input }: Context<typeof inputSchema>) {
  const { document: golden, commit } = await loadGolden(self, system, input.golden);
  if (commit) self.log(`The golden configuration is that of commit ${commit}`);
  const reported = await normalise(self, input.device, golden.schema_version, Object.keys(golden.golden_config));
  const { result, unused } = compare(golden.golden_config, reported.golden_config, input.exclude);

  const line = ({ path, message }: Finding) => (message.includes(path) ? message : `${path}: ${message}`);
  for (const path of unused) console.warn(`The exclusion ${path} met nothing`);
  for (const warning of result.warnings) console.warn(line(warning));
  for (const error of result.errors) console.error(line(error));
  self.log(`Audit status: ${result.status}`);

  for (const [key, value] of Object.entries(result)) self.setOutput(key, value);
  const [first, ...others] = result.errors;
  if (first && !input.silentFailure)
    self.fail(`The audit failed. ${line(first)}${others.length > 0 ? `, and ${others.length} more` : ''}`);
}
