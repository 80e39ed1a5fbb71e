export { type BundleSettings, followShippedBundles } from './bundles/shipped.ts';
export { loadFolder, readFlowsFolder } from './load-folder.ts';
export { withPackages } from './packages/with-packages.ts';
export { sourcesOf } from './reading/sources.ts';
export { folderTree, pathInTree, repositoryRootOf } from './trees/folder-tree.ts';
