import { Command } from 'commander';
import { type ServerSettings, withServerFlags } from '../server/settings.ts';

export function startCommand(): Command {
  return withServerFlags(new Command('start'))
    .description('Serve the API and run flows')
    .addHelpText(
      'after',
      `
Variables without a flag:
  STEPWELL_ADMIN_TOKEN   the first administrator's token (default: one is generated)
  STEPWELL_KEYS          the encryption keys (default: the file "keys" in the data folder)
  GIT_SYNC_INTERVAL      stands in for STEPWELL_GIT_SYNC_INTERVAL
  STEPWELL_TEMPORAL_BIN  the Temporal CLI to embed (default: one is downloaded)

Example:
  stepwell start --data /var/lib/stepwell --port 7480`,
    )
    .action(async (settings: ServerSettings) => (await import('../server/serve.ts')).serve(settings));
}
