// A stand-in for Stepwell: on Ctrl-C it still uses its server, as a drain would, and then stops it.
import { Connection } from '@temporalio/client';
import { startEmbeddedTemporal } from './embedded-temporal.ts';

const [binary, folder] = process.argv.slice(2);
const logger = { debug() {}, info() {}, warn: console.log, error: console.log };
const { address, namespace, stop } = await startEmbeddedTemporal({ binary, folder, logger });

process.once('SIGINT', async () => {
  const connection = await Connection.connect({ address });
  await connection.workflowService.describeNamespace({ namespace });
  await connection.close();
  console.log('drained');
  await stop();
});
console.log('ready');
