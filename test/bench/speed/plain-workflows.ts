/** The same work as hand-written Temporal workflows, with an ordinary activity for each step. */
import { proxyActivities } from '@temporalio/workflow';

const { increment } = proxyActivities({ startToCloseTimeout: '1 minute' });

export async function echo(input) {
  return input;
}

export async function steps({ mock }, method, count) {
  let n = 0;
  while (n < count) n = await increment(mock, method, n);
  return { n };
}

export async function fanout({ mock }, method, count) {
  const results = await Promise.all(Array.from({ length: count }, (_, n) => increment(mock, method, n)));
  return { n: results.reduce((sum, n) => sum + n) };
}
