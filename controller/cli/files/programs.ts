import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import path from 'node:path';

/** The second line of each script that `outrigger shim` writes. */
export const shimMark = '# Written by "outrigger shim".';

export function isShim(file: string): boolean {
  const start = Buffer.alloc(100);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, start);
    return start.includes(shimMark);
  } finally {
    closeSync(descriptor);
  }
}

/** Whether a file is a program, and not one of our shims. */
export function isRealProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile() && !isShim(file);
  } catch {
    return false;
  }
}

/** Finds a program as a shell would, but passes over our shims. */
export function findOnPath(name: string, folders = ''): string | undefined {
  return folders
    .split(path.delimiter)
    .map((folder) => path.resolve(folder, name))
    .find(isRealProgram);
}
