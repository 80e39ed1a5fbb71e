import { randomFillSync } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InvalidInputError } from '@stepwell/model';
import { describeLibrary, flowLibrary, zodLibrary } from '../generated/libraries.js';
import { createIntl } from '../runtime-v1/host-intl.ts';
import { FLOW_SCRIPT, type IntlRequest } from '../runtime-v1/protocol.ts';
import { type Image, Vm, type VmEnvironment } from '../runtime-v1/vm.ts';
import { compileWasm, type WasmModules } from '../runtime-v1/wasm.ts';
import { enableWasmFeatures } from '../wasm-features.ts';
import { createWatchdog } from '../watchdog.ts';
import type { BundledCode } from './bundle.ts';
import type { ExportsDescription } from './guest/describe-exports.ts';

const SCHEMA_EXPORTS = ['inputSchema', 'outputSchema', 'configSchema'] as const;

const A_YEAR = 366 * 86_400_000;

/** Runs the top level of a flow in the sandbox, to learn what it exports. */
export class Inspector {
  readonly #modules: WasmModules;
  readonly #watchdog = createWatchdog(process);
  /** VMs with the libraries loaded, with and without Zod. Restoring one is much quicker than loading them. */
  readonly #snapshots = new Map<boolean, Image>();

  constructor() {
    enableWasmFeatures();
    this.#modules = compileWasm();
  }

  /** Throws what the top level throws, with a stack in the bundle's lines. */
  async describe({ code, usesZod }: BundledCode): Promise<ExportsDescription> {
    let now = Date.now();
    const vm = await this.#startVm(usesZod, () => now);
    const call = `__stepwellDescribe.describeExports(globalThis.__flow ?? {}, ${JSON.stringify(SCHEMA_EXPORTS)})`;
    const describe = (): ExportsDescription => JSON.parse(vm.evaluate(call));

    return vm.watched(() => {
      vm.load({ name: FLOW_SCRIPT, code });
      const first = describe();
      if (!usesZod) return first;
      // A default such as `() => crypto.randomUUID()` would be frozen at the value it has now.
      now += A_YEAR + 3_661_001;
      const later = describe();
      const changing = SCHEMA_EXPORTS.filter((name) => !isDeepStrictEqual(first.schemas[name], later.schemas[name]));
      const message = "has a default that changes from call to call. Compute it in the flow's own code";
      return { ...first, issues: [...first.issues, ...changing.map((path) => ({ path, message }))] };
    });
  }

  async #startVm(usesZod: boolean, now: () => number): Promise<Vm> {
    const environment = this.#environment(now);
    const snapshot = this.#snapshots.get(usesZod);
    if (snapshot) return Vm.restore(snapshot, environment);

    const vm = await Vm.create(environment);
    for (const code of [flowLibrary, describeLibrary, ...(usesZod ? [zodLibrary] : [])]) {
      vm.load({ name: 'stepwell', code });
    }
    this.#snapshots.set(usesZod, vm.image());
    return vm;
  }

  #environment(now: () => number): VmEnvironment {
    const intl = createIntl();
    return {
      modules: this.#modules,
      now,
      realTime: () => performance.now(),
      watchdog: this.#watchdog,
      fillRandom: randomFillSync,
      serve(method, argument) {
        if (method === 'intl') return intl(argument as IntlRequest);
        if (method === 'sign') return '';
        if (method === 'log') return undefined;
        throw new InvalidInputError("Timers work only inside the flow's function, not at the top level of its file");
      },
    };
  }
}
