import { defineTask, parseInput } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { maskPasswordIn, nameOf } from '../network/address.ts';
import { TLS_SECRET_FIELDS } from '../network/tls.ts';
import { compose } from './compose.ts';
import { converse } from './conversation.ts';
import { refusalsOf } from './explain.ts';
import { mailServerOf } from './mail-server.ts';
import { serverFields, serverSchema, smtpInput, smtpOutput } from './schemas.ts';

/** The SMTP task type. Some servers hold their greeting back on purpose, hence the long `connectMs`. */
export function createSmtpTask({ connectMs = 30_000 } = {}) {
  const example = { host: 'mail.example.com', from: 'Stepwell <ops@example.com>' };
  return defineTask({
    type: 'SMTP',
    description: 'Sends a mail',
    input: smtpInput,
    output: smtpOutput,
    secretFields: ['url', 'password', 'token', ...TLS_SECRET_FIELDS],
    pinnedFields: ['url', 'host', 'port', 'username', 'tls', 'startTls'],
    defaultTimeout: '2m',
    examples: [
      {
        title: 'Send plain text',
        input: { ...example, to: 'oncall@example.com', subject: 'Disk is full', text: '/var on web-1 is at 98%.' },
      },
      {
        title: 'Send HTML with a file record attached',
        input: {
          ...example,
          to: [{ name: 'Équipe réseau', address: 'network@example.com' }],
          bcc: 'archive@example.com',
          subject: 'Report for May',
          html: '<p>The report is attached.</p>',
          attachments: [{ file: 'reports/may.pdf' }],
        },
      },
    ],
    endpoints: (input) => [mailServerOf(input)].map(({ host, port }) => ({ host, port })),
    isRepeatable: () => false,

    async run(input, context) {
      maskPasswordIn(input.url, context);
      const server = mailServerOf(input);
      const mail = await compose(input, context);
      const { accepted = [], rejectedErrors, response = '' } = (await converse(server, mail, context, connectMs)) ?? {};
      const rejected = refusalsOf(rejectedErrors);
      for (const refusal of rejected) context.log('warn', `The server refused ${refusal.address}: ${refusal.response}`);
      return { messageId: mail.messageId, accepted, rejected, response };
    },

    async check(stored, context) {
      const input = parseInput(serverSchema, pickFields(stored, serverFields), 'SMTP connector');
      maskPasswordIn(input.url, context);
      const server = mailServerOf(input);
      await converse(server, undefined, context, connectMs);
      const signedIn = server.username ? ` and signed in as ${server.username}` : '';
      return `Connected to ${nameOf(server)} ${server.security === 'none' ? 'without' : 'over'} TLS${signedIn}`;
    },
  });
}
