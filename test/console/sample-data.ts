import { createServer } from 'node:http';

const RELEASE = `/** Builds a service, rolls it out region by region, and checks that it answers. */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({
  service: z.enum(['checkout', 'search', 'billing']).describe('What to release'),
  tag: z.string().default('v2.14.0').describe('The Git tag'),
  regions: z.array(z.string()).default(['eu-west', 'us-east', 'ap-south']),
  announce: z.boolean().default(true).describe('Tell the team when it is done'),
});

export default async function ({ self, input }: Context<typeof inputSchema>) {
  self.log(\`Releasing \${input.service} \${input.tag}\`);
  await self.connect('platform', { url: '/build' }, { name: 'Build the image' });
  await Promise.all([
    self.connect('platform', { url: '/scan' }, { name: 'Scan the image' }),
    self.connect('platform', { url: '/migrate' }, { name: 'Migrate the database' }),
  ]);
  for (const region of input.regions) {
    await self.flow('ops/roll-out', { region }, { name: \`Roll out to \${region}\` });
  }
  return { released: input.tag, regions: input.regions.length };
}
`;

const ROLL_OUT = `/** Replaces the instances of one region. */
export default async function ({ self, input: { region } }) {
  const at = (action) => ({ url: \`/\${region}/\${action}\` });

  await self.connect('platform', at('drain'), { name: 'Drain' });
  await self.connect('platform', at('deploy'), { name: 'Deploy' });
  self.log(\`Deployed to \${region}\`);
  await self.connect('platform', at('health'), {
    name: 'Check health',
    retry: { tries: 3, delay: '200ms' },
  });
  return { region, healthy: true };
}
`;

const GRANT_ACCESS = `/** Gives an engineer access to production, once somebody agrees. */
import { z } from 'stepwell/flow';

export default async function ({ self }) {
  const { response, by } = await self.message({
    subject: 'Grant production access?',
    body: 'The on-call engineer asks for **read access** to \`orders-db\`.\\n\\n| Ticket | Reason |\\n|---|---|\\n| OPS-412 | Orders are stuck in *pending* |',
    schema: z.object({ hours: z.int().min(1).max(8).default(2).describe('How long it lasts'), ticket: z.string() }),
  });
  return { ...response, by };
}
`;

/** A service whose /down always fails, and one region until `heal` is called. */
export async function startPlatform() {
  let isHealthy = false;
  const server = createServer((request, response) => {
    const isDown = request.url === '/down' || (!isHealthy && request.url === '/ap-south/health');
    const reply = JSON.stringify(isDown ? { error: '0 of 3 instances are ready' } : { ok: true });
    response.writeHead(isDown ? 503 : 200, { 'Content-Type': 'application/json' }).end(reply);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    heal: () => (isHealthy = true),
    stop: () => server.close().closeAllConnections(),
  };
}

/** Fills a server with something of every kind. Gives a release that failed and a run that waits for an answer. */
export async function addSampleData(api, platform) {
  await api.save('project', 'payments', { description: 'Billing and checkout' });
  await api.save('secret', 'platform-token', { kind: 'token', values: { token: 'not-a-real-token' } });
  const headers = { Authorization: 'Bearer {{secret:platform-token}}' };
  await api.save('connector', 'platform', {
    type: 'REST',
    input: { url: platform.url, headers },
    description: 'The deployment API',
  });
  await api.save('setting', 'limits', {
    value: { maxInstances: 12, regions: ['eu-west'] },
    description: 'Read by release',
  });
  await api.save('file', 'motd.txt', { text: 'Maintenance is on Sundays at 03:00 UTC.\n' });
  await api.save('setting', 'old-limits', { value: 3 });
  await api.delete('/setting/old-limits');
  await api.save('role', 'on-call', {
    permissions: [{ operation: 'read' }, { type: 'execution' }],
    description: 'Sees all, and reruns',
  });
  await api.save('user', 'night-shift', {
    displayName: 'Night shift',
    email: 'ops@example.com',
    roles: [{ name: 'on-call', propagate: true }],
  });

  await api.save('flow', 'ops/roll-out', { script: ROLL_OUT });
  await api.save('flow', 'release', { script: RELEASE.replace("'v2.14.0'", "'latest'") });
  await api.save('flow', 'release', { script: RELEASE });
  await api.save('flow', 'grant-access', { script: GRANT_ACCESS });
  await api.save('flow', 'backup', {
    project: 'payments',
    script: '/** Copies the orders database to cold storage. */\nexport default async () => ({ rows: 48213 });\n',
  });
  await api.save('setting', 'nightly', { value: { cron: '30 2 1 1 *', timezone: 'Europe/Vienna' } });
  await api.save('schedule', 'new-year-backup', { flow: 'backup', scheduler: 'cron', setting: 'nightly' });
  await api.save('webhook', 'on-alert', { flow: 'backup', auth: { type: 'none' } });
  await fetch(`${api.url}/webhook/on-alert/call`, { method: 'POST', body: '{}' });

  const waiting = await api.post('/execution', { flow: 'grant-access' });
  const failed = await api.post('/execution?wait=80s', { flow: 'release', input: { service: 'checkout' } });
  await api.reaches(waiting.id, 'WAITING');
  return { failed, waiting };
}
