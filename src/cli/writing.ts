/** Writing files so that nothing is lost: a file has either its old content or all of the new. */
import { accessSync, chmodSync, constants, copyFileSync, existsSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, format, join, parse } from 'node:path';
import { InputError } from '../internal/model.ts';
import { about } from './files.ts';

export function writeFile(path: string, text: string): void {
  about(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe has no content to lose, and must not be replaced.
    if (old && (!old.isFile() || path.startsWith('/dev/std')))
      return writeFileSync(path, text, { flag: 'a' });
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.petriscope-${process.pid}-${Date.now()}.tmp`);
    try {
      writeFileSync(temporary, text, { flag: 'wx', flush: true, mode: old?.mode });
      if (old) chmodSync(temporary, old.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Also through a link, or another spelling of the path. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) =>
    about(path, () => statSync(path, { bigint: true, throwIfNoEntry: false })),
  );
  return !!a?.isFile() && a.dev === b?.dev && a.ino === b.ino;
}

export function refuseToReplace(
  option: string,
  target: string | undefined,
  inputs: readonly (string | undefined)[],
): void {
  const input = inputs.find((path) => path !== undefined && target !== undefined && isSameFile(path, target));
  if (input !== undefined)
    throw new InputError(`${option} would replace the input ${input}. Name another file`);
}

/** Copies `net.pnml` to `net.original.pnml`, or the next name that is free, and gives that. */
export function keepOriginal(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let count = 1; ; count++) {
    const copy = format({ dir, name: `${name}.original${count > 1 ? `-${count}` : ''}`, ext });
    if (existsSync(copy)) continue;
    about(copy, () => copyFileSync(path, copy, constants.COPYFILE_EXCL));
    return copy;
  }
}
