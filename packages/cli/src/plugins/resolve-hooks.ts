// Node runs this module in its loader's thread. The build makes it a file of its own, beside dist/plugin.js.
import type { ResolveHook } from 'node:module';

/** Gives plugins this installation's `stepwell/plugin`, so they need no package of that name, and never load one. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier === 'stepwell/plugin') return next('./plugin.js', { ...context, parentURL: import.meta.url });
  if (!specifier.startsWith('stepwell-plugin:')) return next(specifier, context);

  // An `import()` cannot say which folder a package's name is to be looked up from.
  const { name = '', from = '' } = Object.fromEntries(new URL(specifier).searchParams);
  try {
    return await next(name, { ...context, parentURL: from });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    return next(name, { ...context, parentURL: import.meta.url });
  }
};
