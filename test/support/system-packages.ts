import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The full path of a program on PATH or in one of `folders`, or undefined. */
export function findProgram(name, folders = []) {
  const candidates = [...folders, ...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].map((folder) =>
    join(folder, name),
  );
  return candidates.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * For `describe.skipIf(lacks(...))`: whether a suite must be skipped because a system package is absent.
 * The reason is printed. CI installs every package, so there an absent one fails the file.
 */
export function lacks(found, packageName) {
  if (found) return false;
  if (process.env.CI) throw new Error(`${packageName} is not installed, and CI needs it`);
  console.warn(`Skipping tests that need ${packageName}, which is not installed`);
  return true;
}
