import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../installation.ts';

/**
 * A package named stepwell inside the repository, which passes on to the installation through one link that Git ignores.
 * So npm never asks a registry for that name, and no path of one machine gets into package-lock.json.
 */
export const SDK_FOLDER = '.stepwell-sdk';
/** Only dist/ is linked: a test runner follows links, and would find the tests of the installation's examples. */
export const SDK_LINK = `${SDK_FOLDER}/dist`;

const shipped = (path: string) => readFileSync(join(PACKAGE_ROOT, path), 'utf8');
const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

export function sdkFiles(): Record<string, string> {
  const { './package.json': _, ...exports } = JSON.parse(shipped('package.json')).exports;
  const description = 'Passes on to the Stepwell that is installed on this machine. `stepwell init` links it';
  const manifest = { name: 'stepwell', description, private: true, type: 'module', bin: 'command.js', exports };
  return {
    [`${SDK_FOLDER}/package.json`]: json(manifest),
    [`${SDK_FOLDER}/command.js`]: "#!/usr/bin/env node\nimport './dist/stepwell.js';\n",
    [`${SDK_FOLDER}/.gitignore`]: 'dist\n',
  };
}

export function manifestFields(): Record<'scripts' | 'devDependencies', Record<string, string>> {
  const { typescript, vitest } = JSON.parse(shipped('package.json')).devDependencies;
  return {
    scripts: { test: 'tsc && vitest run' },
    devDependencies: { stepwell: `file:${SDK_FOLDER}`, typescript: `^${typescript}`, vitest: `^${vitest}` },
  };
}

export function exampleFiles(): Record<string, string> {
  return Object.fromEntries(['flows/hello.ts', 'flows/hello.test.ts'].map((path) => [path, shipped(path)]));
}

export function projectFiles(): Record<string, string> {
  const compilerOptions = {
    target: 'es2023',
    lib: ['es2024', 'dom'],
    module: 'preserve',
    moduleResolution: 'bundler',
    types: [],
    strict: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  };
  return {
    'tsconfig.json': json({ compilerOptions }),
    'vitest.config.mjs': `// A file's first test loads the compiler and the sandbox, which can take seconds on a busy machine.
export default { test: { testTimeout: 60_000 } };
`,
    '.gitignore': 'node_modules/\n.stepwell/\n',
    'README.md': `# Flows

Each file in \`flows/\` is a Stepwell flow, with its test beside it.

\`\`\`sh
stepwell init                 # once in each clone: links the types to your Stepwell
npm install
npm test                      # checks the types and runs the tests, with no server
stepwell run flows/hello.ts
stepwell dev                  # serves this folder, and reloads on each save
\`\`\`
`,
  };
}
