import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parseSync } from 'rolldown/utils';

const BASE = ['model', 'connectors', 'flow', 'sandbox', 'calendar', 'testing', 'store', 'workspace', 'engine'];
const FEATURES = ['triggers', 'single-sign-on', 'git-sync', 'self-service', 'deploy'];

/** Which packages each may import. `name:types` allows only its types. */
const MAY_IMPORT: Record<string, string[]> = {
  model: [],
  connectors: ['model'],
  plugin: ['model', 'connectors'],
  flow: ['model', 'connectors:types'],
  sandbox: ['model', 'flow'],
  calendar: ['model', 'sandbox'],
  testing: ['model', 'connectors', 'flow', 'sandbox', 'calendar'],
  store: ['model'],
  workspace: ['model', 'store', 'sandbox'],
  engine: BASE.slice(0, -1),
  triggers: BASE,
  'single-sign-on': BASE,
  'git-sync': [...BASE, 'triggers'],
  'self-service': [...BASE, 'triggers', 'git-sync'],
  deploy: [...BASE, 'triggers', 'git-sync'],
  server: [...BASE, ...FEATURES],
  cli: [...BASE, ...FEATURES, 'server'],
  console: ['model'],
};

/** What breaks the layering of the packages below `root`, a line for each. */
export function boundaryFaults(root: string): string[] {
  const manifestOf = (...path: string[]) => JSON.parse(readFileSync(join(root, ...path, 'package.json'), 'utf8'));
  const { dependencies, devDependencies } = manifestOf();

  return readdirSync(join(root, 'packages')).flatMap((name) => {
    if (!MAY_IMPORT[name]) return [`packages/${name} has no place in scripts/boundaries.ts`];
    const source = join(root, 'packages', name, 'src');
    const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) =>
      /(?<!\.test|\.fixture)\.tsx?$/.test(file),
    );
    const imports = files.flatMap((file) =>
      importFaults(name, source, join(source, file)).map((fault) => `${relative(root, join(source, file))}: ${fault}`),
    );
    // What is installed with Stepwell is what the root lists. The console's libraries are only needed to build it.
    const installed = name === 'console' ? { ...devDependencies, ...dependencies } : dependencies;
    const versions = Object.entries(manifestOf('packages', name).dependencies ?? {})
      .filter(([dependency, version]) => !dependency.startsWith('@stepwell/') && installed?.[dependency] !== version)
      .map(
        ([dependency, version]) =>
          `packages/${name} needs ${dependency} ${version}, and the root package does not list that`,
      );
    return [...imports, ...versions];
  });
}

function importFaults(name: string, source: string, file: string): string[] {
  const allowed = MAY_IMPORT[name] ?? [];
  return importsOf(file).flatMap(({ specifier, isType }) => {
    if (specifier.startsWith('.')) {
      return relative(source, resolve(dirname(file), specifier)).startsWith('..')
        ? [`${specifier} is outside the package`]
        : [];
    }
    if (specifier.startsWith('@temporalio/') && name !== 'engine') return ['only the engine knows Temporal'];
    const [, other, deeper] = /^@stepwell\/([^/]+)(\/.*)?$/.exec(specifier) ?? [];
    if (deeper) return [`${specifier} goes past the entry point of ${other}`];
    return !other || allowed.includes(other) || (isType && allowed.includes(`${other}:types`))
      ? []
      : [`${name} may not import ${other}`];
  });
}

function importsOf(file: string): { specifier: string; isType: boolean }[] {
  const code = readFileSync(file, 'utf8');
  const { staticImports, staticExports, dynamicImports } = parseSync(file, code).module;
  return [
    ...staticImports.map(({ moduleRequest, entries }) => ({
      specifier: moduleRequest.value,
      isType: entries.length > 0 && entries.every((entry) => entry.isType),
    })),
    ...staticExports.flatMap(({ entries }) =>
      entries.flatMap(({ moduleRequest, isType }) =>
        moduleRequest ? [{ specifier: moduleRequest.value, isType }] : [],
      ),
    ),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => ({
      specifier: code.slice(start + 1, end - 1),
      isType: false,
    })),
  ];
}
