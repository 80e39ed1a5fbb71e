/** The same work as hand-written Temporal workflows, with a local activity for a GET and an ordinary one for a POST. */
import { proxyActivities, proxyLocalActivities } from '@temporalio/workflow';

const options = { startToCloseTimeout: '1 minute' };
const activities = { GET: proxyLocalActivities(options), POST: proxyActivities(options) };
const increment = (mock, method, n) => activities[method].increment(mock, method, n);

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
