import type { Page } from '@stepwell/model';
import { Command } from 'commander';
import { ApiClient, path } from '../client/api-client.ts';
import { type ConnectionFlags, connectionOf, withConnectionFlags } from '../client/connection.ts';
import { follow, type ShownLine } from '../client/follow.ts';
import { formatOf, type OutputFlags, toJson, toYaml, withOutputFlag } from '../output.ts';
import { formatLogLine } from '../terminal.ts';

export function logsCommand(): Command {
  return withOutputFlag(withConnectionFlags(new Command('logs')))
    .description("Print an execution's log, with its children's")
    .argument('<id>', "the execution's id")
    .option('-f, --follow', 'go on until the execution ends')
    .addHelpText('after', '\nExample:\n  stepwell logs -f 0199f3a2-7c1e-7d40-9a53-2f6b8c1d4e70')
    .action(async (id: string, flags: ConnectionFlags & OutputFlags & { follow?: boolean }) => {
      const client = new ApiClient(connectionOf(flags));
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
