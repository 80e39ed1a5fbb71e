// scripts/build/sandbox-assets.ts writes the module that this describes.

/** The WebAssembly binaries, as base64. */
export const quickjs: string;
export const extensions: Record<string, string>;
