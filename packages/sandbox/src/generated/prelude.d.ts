// scripts/build/sandbox-assets.ts writes the module that this describes.

/** runtime-v1/guest/prelude.ts as one script. */
export const prelude: string;
