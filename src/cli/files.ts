/** Reading and writing the user's files, with errors that name the file and the cause. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { requireFileSize } from '../internal/formats.ts';
import { InputError } from '../internal/model.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Says which input a fault is in: a file's path, or an option. */
export function about<T>(source: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${source}: ${error.message}`);
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    throw code && syscall ? new InputError(`${source}: ${CAUSES[code] ?? message}`) : error;
  }
}

export function readFile<T>(path: string, parse: (bytes: Uint8Array) => T): T {
  return about(path, () => {
    requireFileSize(statSync(path).size);
    return parse(readFileSync(path));
  });
}

export function writeFile(path: string, text: string): void {
  about(path, () => writeFileSync(path, text));
}
