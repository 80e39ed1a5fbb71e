/** Reads when the TLS certificates of some servers expire, and mails a user about those that need attention. */
import { type Context, DependencyFailedError, z } from 'stepwell/flow';

export const inputSchema = z.object({
  from: z.string().describe('The SSH connector of a host that has openssl and reaches the servers'),
  servers: z.array(z.string().regex(/^[\w.-]+(:\d+)?$/)).describe('As host or host:port'),
  warnDays: z.int().min(0).default(21).describe('A certificate with this many days left, or fewer, needs attention'),
  notify: z.string().describe('The user to mail'),
});

const READ_EXPIRY = 'openssl s_client -connect "$HOST:$PORT" -servername "$HOST" | openssl x509 -noout -enddate';
const DAY = 86_400_000;

export default async function ({ self, system, input }: Context<typeof inputSchema>) {
  async function check(server: string): Promise<{ server: string; daysLeft?: number; problem?: string }> {
    const [HOST = '', PORT = '443'] = server.split(':');
    try {
      const { stdout } = await self.task(
        'SSH',
        { connector: input.from, script: READ_EXPIRY, env: { HOST, PORT } },
        { name: server, timeout: '30s', retry: { tries: 2, delay: '10s' } },
      );
      // Such as "notAfter=Mar  1 12:00:00 2030 GMT".
      const daysLeft = Math.floor((Date.parse(stdout.replace('notAfter=', '').trim()) - Date.now()) / DAY);
      if (daysLeft > input.warnDays) return { server, daysLeft };
      return { server, daysLeft, problem: daysLeft < 0 ? 'has expired' : `expires in ${daysLeft} days` };
    } catch (error) {
      if (!(error instanceof DependencyFailedError)) throw error;
      return { server, problem: `could not be read: ${error.cause.message}` };
    }
  }

  const certificates = await self.map(input.servers, check);
  self.setOutput('certificates', certificates);
  const lines = certificates.filter(({ problem }) => problem).map(({ server, problem }) => `${server} ${problem}`);
  if (lines.length === 0) return;
  await system.user(input.notify).sendMail({ subject: 'Certificates need attention', text: lines.join('\n') });
}
