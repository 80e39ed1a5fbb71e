import type { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { repeated } from '../client/assignments.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { readLocalFile } from '../client/local-file.ts';
import { writeToStdout } from '../client/transfer.ts';
import { print, toJson } from '../output.ts';
import { note } from '../terminal.ts';

interface Flags extends ClientFlags {
  body?: string;
  header?: string[];
  include?: boolean;
}

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

export function apiCommand(): Command {
  const examples = ["'/flow?limit=5'", `PUT /setting/retries --body '{"value": 3}'`, '/events'];
  return clientCommand('api', 'Send any request to the API, signed in, and print the reply', examples)
    .usage('[options] [method] <path>')
    .argument('<method>', 'may be left out for GET, or for POST with --body')
    .argument('[path]', 'below /api/v1, with its query')
    .option('--body <json>', 'what to send; @FILE reads a file, and - standard input')
    .option('-H, --header <name:value>', 'a header to send', repeated)
    .option('--include', "print the reply's status and headers on stderr")
    .action(async (first: string, second: string | undefined, flags: Flags) => {
      const method = second === undefined ? (flags.body === undefined ? 'GET' : 'POST') : first.toUpperCase();
      if (!METHODS.includes(method)) throw new Error(`The method must be one of: ${METHODS.join(', ')}`);
      if (METHODS.includes(first) && second === undefined) throw new Error(`Give a path after ${first}, such as /flow`);
      if (flags.body !== undefined && ['GET', 'HEAD'].includes(method)) throw new Error(`A ${method} takes no --body`);
      const client = clientOf(flags);
      const request = { method, headers: headersOf(flags), body: await bodyOf(flags.body) };
      const response = await client.open(targetOf(second ?? first), request);
      const { statusCode, statusMessage, headers } = response;
      if (flags.include) {
        const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
        note([`${statusCode} ${statusMessage}`, ...lines, ''].join('\n'));
      }
      // A stored file that happens to be JSON is passed on as it is.
      const isData = headers['content-type']?.includes('json') && !headers['content-disposition'];
      if (isData && method !== 'HEAD') print(flags, await client.read(response), toJson);
      else await writeToStdout(client.bytes(response));
    });
}

function targetOf(given: string): string {
  if (/^\w+:\/\//.test(given)) throw new Error('Give a path such as /flow. The server is named with --url');
  return `/${given.replace(/^\/*(api\/(v1|latest)\/)?/, '')}`;
}

function headersOf({ header = [], body }: Flags): Record<string, string> {
  const headers: Record<string, string> = body === undefined ? {} : { 'Content-Type': 'application/json' };
  for (const line of header) {
    const [, name, value = ''] = /^([\w-]+):\s*([ -~]*)$/.exec(line) ?? [];
    if (!name) throw new Error(`--header takes NAME: VALUE in ASCII, such as 'If-Match: "3"'`);
    headers[name] = value;
  }
  return headers;
}

async function bodyOf(given: string | undefined) {
  if (given !== '-' && !given?.startsWith('@')) return given;
  return (await readLocalFile(given.replace(/^@/, ''))).content;
}
