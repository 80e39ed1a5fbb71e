import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { followShippedBundles } from '@stepwell/git-sync';
import { ROOT, temporaryFolder } from '../../../test/support/command.ts';
import { serveCluster } from '../../connectors/src/k8s/cluster.fixture.ts';
import { openPlatform } from './deploy.fixture.ts';

/** The public examples name real hosts. */
const onlyLoopback = {
  aroundTask({ input, context }, next) {
    const { hostname } = new URL(input.url ?? input.server);
    if (hostname !== '127.0.0.1') throw new Error(`A test tried to reach ${hostname}`);
    return next(input, context);
  },
};

/** The platform with these of the shipped bundles. */
export async function openWithBundles(...names) {
  const platform = await openPlatform({ features: [onlyLoopback] });
  const shippedFolder = temporaryFolder();
  for (const name of names) cpSync(join(ROOT, 'bundles', name), join(shippedFolder, name), { recursive: true });
  await followShippedBundles(platform.workspace, { shippedFolder, cacheFolder: temporaryFolder(), release: '1.0.0' });
  for (const name of names) await platform.get('bundle', name);
  return platform;
}

/** Has the bundled module run Score workloads on a mock cluster, and gives that. */
export async function addCluster(platform) {
  const cluster = await serveCluster();
  await platform.save('connector', 'kubernetes', {
    type: 'K8S',
    input: { url: cluster.url, token: 'cluster-token' },
  });
  await platform.save('rule', 'score', { module: 'score-workload' });
  return cluster;
}

/** The request that deploys this text as a Score file. */
export const scoreSource = (text, inputs = {}) => ({ files: { 'score.yaml': text }, inputs });

export const scoreOf = (name, image = `${name}:1`) =>
  `apiVersion: score.dev/v1b1\nmetadata:\n  name: ${name}\ncontainers:\n  main:\n    image: ${image}\n`;
