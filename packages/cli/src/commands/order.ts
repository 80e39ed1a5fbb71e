import { setTimeout as sleep } from 'node:timers/promises';
import type { Fields } from '@stepwell/model';
import type { Command } from 'commander';
import { clientOf, path } from '../client/api-client.ts';
import { assign, parseAssignment, setOption } from '../client/assignments.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import type { FieldSchema } from '../client/field-schema.ts';
import { print } from '../output.ts';
import { note } from '../terminal.ts';
import { textOf } from '../text-layout.ts';

const POLL_MS = 500;

interface OrderFlags extends ClientFlags {
  set?: string[];
  project?: string;
  lifetime?: string;
  detach?: boolean;
}

interface Ordered {
  id: string;
  name: string;
  status: string;
  outputs: Fields;
  secrets: string[];
  expiresAt: string | null;
  failure: { hook: string; message: string } | null;
}

export function orderCommand(): Command {
  const examples = ['test-database --set database=shop', 'demo-system acme-demo --lifetime 3d --detach'];
  return clientCommand('order', 'Order an object from a template, and wait until it is ready', examples)
    .argument('<template>', "the template's name")
    .argument('[new-name]', "the object's name (default: the template's, with a random ending)")
    .addOption(setOption())
    .option('-p, --project <name>', "its project (default: the template's)")
    .option('--lifetime <duration>', 'how long it lasts, such as 3d')
    .option('-d, --detach', 'do not wait until it is ready')
    .action(
      async (
        template: string,
        name: string | undefined,
        { set = [], project, lifetime, detach, ...flags }: OrderFlags,
      ) => {
        const client = clientOf(flags);
        const { orderSchema } = await client.call<{ orderSchema: FieldSchema }>(
          'GET',
          path`/object_template/${template}`,
        );
        const attributes = await assign(set.map(parseAssignment), orderSchema.properties?.attributes ?? {});
        let object: Ordered = await client.call('POST', path`/objects/${template}`, {
          name,
          project,
          lifetime,
          attributes,
        });
        if (!detach) note(`Ordered the object "${object.name}"`);
        while (!detach && ['PENDING', 'CREATING'].includes(object.status)) {
          await sleep(POLL_MS);
          object = await client.call('GET', path`/object/${object.id}`);
        }
        print(flags, object, describe);
        if (!object.failure) return;
        const again = `To try again: stepwell action object ${object.id} retry`;
        throw new Error(`Its ${object.failure.hook} failed: ${object.failure.message}\n${again}`);
      },
    );
}

function describe({ id, name, status, expiresAt, outputs, secrets }: Ordered): string {
  const facts = textOf({ name, status, expiresAt });
  const results = Object.keys(outputs).length > 0 && textOf(outputs);
  const hint = secrets.length > 0 && `For its ${secrets.join(' and ')}: stepwell action object ${id} reveal`;
  return [facts, results, status === 'READY' && hint].filter(Boolean).join('\n\n');
}
