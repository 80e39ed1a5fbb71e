// scripts/build/sandbox-assets.ts writes the module that this describes.

/** `stepwell/flow` as a script that sets `__stepwellFlow`, and the names that it exports. */
export const flowLibrary: string;
export const flowLibraryExports: string[];

/** Zod as a script that sets `__stepwellZod`. */
export const zodLibrary: string;
export const zodLibraryExports: string[];

/** compiler/guest/describe-exports.ts as a script that sets `__stepwellDescribe`. */
export const describeLibrary: string;
