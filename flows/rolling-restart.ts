/** Restarts a service on one host after another, and stops at the first that does not come back healthy. */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({
  hosts: z.array(z.string()).min(1).describe('SSH connectors, in the order to restart them'),
  unit: z.string().describe('The systemd unit'),
  healthUrl: z.url().default('http://127.0.0.1/healthz').describe('Asked from each host itself'),
  atOnce: z.int().min(1).default(1).describe('How many hosts may be down together'),
});

export default async function ({ self, input }: Context<typeof inputSchema>) {
  const restarted: string[] = [];

  async function restart(connector: string) {
    await self.task(
      'SSH',
      { connector, sudo: true, script: 'systemctl restart -- "$UNIT"', env: { UNIT: input.unit } },
      { name: `Restart ${connector}` },
    );
    await self.task(
      'SSH',
      { connector, script: 'curl -fsS --max-time 5 -o /dev/null --url "$URL"', env: { URL: input.healthUrl } },
      { name: `Check ${connector}`, retry: { tries: 12, delay: '5s' } },
    );
    restarted.push(connector);
    // It stays in the output if a later host fails, so whoever looks knows how far it came.
    self.setOutput('restarted', restarted);
  }

  // Two runs at a time could take down more hosts than `atOnce`.
  await self.lock(`restart ${input.unit}`, () => self.map(input.hosts, restart, { concurrency: input.atOnce }));
}
