import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import { CACHE, PACKAGE_ALIASES, ROOT, sourceOf } from './paths.ts';

/**
 * Makes the bundle that the worker loads. Rolldown first cuts our packages down to what the workflows use; Temporal's
 * own bundler, which takes seconds, then runs only if that has changed.
 */
export async function buildWorkflows(folder: string): Promise<void> {
  const staging = join(CACHE, `workflows-${process.pid}`);
  const { output } = await build({
    cwd: ROOT,
    input: {
      workflows: sourceOf('engine', 'workflows.ts'),
      'thread-state': sourceOf('engine', 'runtime-v1/thread-state.ts'),
      'failure-converter': sourceOf('engine', 'failure-converter.ts'),
    },
    resolve: { alias: PACKAGE_ALIASES },
    external: (id) => id.startsWith('@temporalio/') || id.startsWith('rolldown') || isBuiltin(id),
    treeshake: { moduleSideEffects: false },
    logLevel: 'warn',
    output: { dir: staging, format: 'esm', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
  });
  const hash = createHash('sha256').update(await readFile(import.meta.filename));
  hash.update(await readFile(join(ROOT, 'node_modules/@temporalio/worker/package.json')));
  for (const chunk of output) hash.update(chunk.type === 'chunk' ? chunk.code : '');
  const cached = join(CACHE, `workflows-${hash.digest('hex').slice(0, 16)}.js`);

  if (!existsSync(cached)) {
    await mkdir(CACHE, { recursive: true });
    await writeFile(`${cached}.${process.pid}`, await bundleForTemporal(staging));
    await rename(`${cached}.${process.pid}`, cached);
  }
  await copyFile(cached, join(folder, 'workflows.js'));
  await rm(staging, { recursive: true });
}

async function bundleForTemporal(staging: string): Promise<string> {
  const { bundleWorkflowCode, DefaultLogger } = await import('@temporalio/worker');
  const { code } = await bundleWorkflowCode({
    workflowsPath: join(staging, 'workflows.js'),
    failureConverterPath: join(staging, 'failure-converter.js'),
    preloadModules: [join(staging, 'thread-state.js'), join(staging, 'workflows.js')],
    logger: new DefaultLogger('ERROR'),
    // A full source map is most of the bundle's size, and the worker would keep it in memory.
    webpackConfigHook: (config) => ({ ...config, context: ROOT, devtool: 'inline-nosources-cheap-source-map' }),
  });
  return code;
}
