import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ResourceNotFoundError, StepwellError, suggestion, valueAt } from '@stepwell/model';
import { findRecord, SYSTEM, type Workspace } from '@stepwell/workspace';
import { readTree } from '../reading/read-tree.ts';
import type { ReaderSettings } from '../reading/sources.ts';
import { folderTree } from '../trees/folder-tree.ts';
import { type BundleContent, installBundle } from './install.ts';
import { openBundle } from './manifest.ts';

export interface BundleSettings extends ReaderSettings {
  /** Holds the bundles that come with Stepwell, each in a folder of its name. */
  shippedFolder: string;
}

const propertyOf = (name: string) => `shippedBundle:${name}`;

/**
 * Installs the shipped bundles that this store has never had, and upgrades those that have changed. One that was
 * removed, or replaced by another of its name, is left alone. A failure is logged, and tried again at the next start.
 */
export async function followShippedBundles(
  workspace: Workspace,
  settings: BundleSettings,
  except?: string,
): Promise<void> {
  let waiting = shippedNames(settings).filter((name) => name !== except);
  while (waiting.length > 0) {
    const failures = new Map<string, StepwellError>();
    for (const name of waiting) {
      await follow(workspace, name, settings).catch((error) => {
        if (!(error instanceof StepwellError)) throw error;
        failures.set(name, error);
      });
    }
    // One bundle may need the records of another, so go again while that helps.
    const isStuck = failures.size === waiting.length;
    if (isStuck) for (const [bundle, { message }] of failures) workspace.logger.error({ bundle }, message);
    waiting = isStuck ? [] : [...failures.keys()];
  }
}

export async function readShippedBundle(name: string, settings: BundleSettings): Promise<BundleContent> {
  const known = shippedNames(settings);
  if (!known.includes(name)) {
    throw new ResourceNotFoundError(
      `No bundle "${name}" comes with Stepwell${suggestion(name, known)}. There are: ${known.join(', ')}`,
    );
  }
  const tree = folderTree(join(settings.shippedFolder, name));
  const { manifest, layout } = await openBundle(tree);
  return { manifest: { ...manifest, name }, reading: await readTree(tree, layout), origin: { type: 'shipped' } };
}

function shippedNames({ shippedFolder }: BundleSettings): string[] {
  const names = existsSync(shippedFolder) ? readdirSync(shippedFolder) : [];
  return names.filter((name) => existsSync(join(shippedFolder, name, 'bundle.yaml'))).sort();
}

async function follow(workspace: Workspace, name: string, settings: BundleSettings): Promise<void> {
  const { store } = workspace;
  const fingerprint = await fingerprintOf(join(settings.shippedFolder, name), settings.release);
  const last = await store.read.properties.get<string>(propertyOf(name));
  if (last === fingerprint) return;
  const present = await findRecord(store.read, 'bundle', name);
  // Nothing is noted for one that waits to be asked for, so that the first start after that brings it up to date.
  if (!present && (await openBundle(folderTree(join(settings.shippedFolder, name)))).manifest.onRequest) return;
  if (present ? valueAt(present.spec, 'origin.type') === 'shipped' : last === undefined)
    await installBundle(workspace, SYSTEM, await readShippedBundle(name, settings), settings);
  await store.transaction(({ properties }) => properties.set(propertyOf(name), fingerprint));
}

async function fingerprintOf(folder: string, release: string): Promise<string> {
  const tree = folderTree(folder);
  const hash = createHash('sha256').update(release);
  for (const path of (await tree.list('')).sort()) hash.update(JSON.stringify([path, await tree.stampOf(path)]));
  return hash.digest('hex');
}
