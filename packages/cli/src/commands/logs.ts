import type { Page } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { type ClientFlags, clientCommand, EXAMPLE_ID } from '../client/client-command.ts';
import { follow, type ShownLine } from '../client/follow.ts';
import { formatOf, toJson, toYaml } from '../output.ts';
import { formatLogLine } from '../terminal.ts';

export function logsCommand(): Command {
  return clientCommand('logs', "Print an execution's log, with its children's", [`-f ${EXAMPLE_ID}`])
    .argument('<id>', "the execution's id")
    .option('-f, --follow', 'go on until the execution ends')
    .action(async (id: string, flags: ClientFlags & { follow?: boolean }) => {
      const client = clientOf(flags);
      // Each line stands alone, so that a reader need not wait for the end.
      const format = {
        text: (line: ShownLine) => formatLogLine(line, id.toLowerCase(), process.stdout),
        json: (line: ShownLine) => toJson(line, 0),
        yaml: (line: ShownLine) => toYaml([line]),
      }[formatOf(flags)];
      const onLine = (line: ShownLine) => console.log(format(line));
      if (flags.follow) return console.error((await follow(client, id, { onLine })).status);

      for (let after: string | null = '0'; after !== null; ) {
        const page: Page<ShownLine> = await client.call(
          'GET',
          path`/execution/${id}/logs?children=true&after=${after}`,
        );
        page.items.forEach(onLine);
        after = page.next;
      }
    });
}
