import { importSchema, installSchema } from '@stepwell/git-sync';
import { operation, type Paths, parameter } from './operation.ts';
import { byName } from './resource-paths.ts';
import { jsonSchemaOf } from './schemas.ts';

/** Of sync, import, export and bundles. */
export function treePaths(): Paths {
  const replies = { 200: {} };
  return {
    '/git_config': {
      patch: operation({
        id: 'sync_all',
        tag: 'git_config',
        summary: 'Syncs each enabled one that the caller may update, and replies when all are done',
        replies,
      }),
    },
    '/git_config/{name}/push': {
      post: operation({
        id: 'push_git_config',
        tag: 'git_config',
        summary: "Takes a Git host's push webhook, signed with the pushSecret, and starts a sync",
        parameters: [byName],
        replies: { 202: {} },
        isPublic: true,
      }),
    },
    '/bundle/install': {
      post: operation({
        id: 'install_bundle',
        tag: 'bundle',
        summary: 'Installs or upgrades a bundle: all of it, or nothing',
        body: jsonSchemaOf(installSchema),
        replies,
      }),
    },
    '/import': {
      post: operation({
        id: 'import',
        tag: 'server',
        summary: 'Creates or replaces the records of a folder: all, or none',
        body: jsonSchemaOf(importSchema),
        replies,
      }),
    },
    '/export': {
      get: operation({
        id: 'export',
        tag: 'server',
        summary: "Gives a project's records as the files of a folder",
        parameters: [parameter('query', 'project', 'Default: default'), parameter('query', 'type', 'Only these types')],
        replies,
      }),
    },
  };
}
