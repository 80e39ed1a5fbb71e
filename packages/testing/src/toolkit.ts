import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import {
  type Compiler,
  compileWasm,
  createWatchdog,
  decodeSource,
  enableWasmFeatures,
  type FlowBundle,
  loadCompiler,
  type RunEnvironment,
  repositoryRootOf,
  SchemaValidator,
} from '@stepwell/sandbox';
import { ScenarioError } from './scenario.ts';

/** What is costly to make, and holds nothing of any one test. */
export class Toolkit {
  readonly schemas = new SchemaValidator();
  readonly environment: Omit<RunEnvironment, 'now'>;
  readonly #compiler: Promise<Compiler> = loadCompiler();

  constructor() {
    enableWasmFeatures();
    this.environment = { modules: compileWasm(), realTime: () => performance.now(), watchdog: createWatchdog(process) };
  }

  async compile(given: string | URL): Promise<FlowBundle> {
    const location = String(given).startsWith('file:') ? new URL(given) : given;
    if (!existsSync(location)) throw new ScenarioError(`There is no flow file ${given} (in ${process.cwd()})`);
    const file = realpathSync(location);
    const root = repositoryRootOf(dirname(file));
    const read = (path: string) => {
      const real = existsSync(join(root, path)) ? realpathSync(join(root, path)) : '';
      return real.startsWith(join(root, sep)) && statSync(real).isFile()
        ? decodeSource(readFileSync(real), path)
        : undefined;
    };
    return (await this.#compiler).compile({ read }, relative(root, file).replaceAll(sep, '/'));
  }
}
