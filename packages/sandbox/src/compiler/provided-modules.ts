import { flowLibraryExports, zodLibraryExports } from '../generated/libraries.js';

/** Where a bundle finds Zod. If its code does not name this, it runs without. */
export const ZOD_GLOBAL = '__stepwellZod';

const INTERNAL = ['callServer'];
const PUBLIC = flowLibraryExports.filter((name) => name !== 'runFlow' && !INTERNAL.includes(name));

/** The modules that any flow may import. They are loaded as scripts of their own, so these only point at those. */
export const PROVIDED_MODULES = new Map([
  ['stepwell/flow', `${pointers('__stepwellFlow', PUBLIC)}\n${pointers(ZOD_GLOBAL, ['z'])}`],
  ['stepwell/internal', pointers('__stepwellFlow', INTERNAL)],
  ['zod', pointers(ZOD_GLOBAL, zodLibraryExports)],
]);

function pointers(global: string, names: string[]): string {
  const line = (name: string) =>
    `const $${name} = /* @__PURE__ */ (() => ${global}.${name})(); export { $${name} as ${name} };`;
  return names.map(line).join('\n');
}
