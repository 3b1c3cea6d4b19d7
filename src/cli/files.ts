/** Reading the user's files, with errors that name the file and the cause. */
import { constants, createReadStream, openSync, readFileSync, statSync } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { requireFileSize } from '../internal/formats.ts';
import { InputError } from '../internal/model.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be larger than the system allows',
};

function inSource(source: string, error: unknown): unknown {
  if (error instanceof InputError) return new InputError(`${source}: ${error.message}`);
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(`${source}: ${CAUSES[code] ?? message}`) : error;
}

/** Says which input a fault is in: a file's path, or an option. */
export function about<T>(source: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw inSource(source, error);
  }
}

/** A blocking read could not be given up, so a pipe is read as a socket. */
async function streamOf(path: string, isPipe: boolean): Promise<Readable> {
  if (path === '/dev/stdin') return process.stdin;
  if (!isPipe) return createReadStream(path);
  const { Socket } = await import('node:net');
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** Stops at the limit on size, also where the size shows only in reading. */
export async function readBytes(path: string, signal: AbortSignal): Promise<Uint8Array> {
  try {
    const stats = statSync(path);
    requireFileSize(stats.size);
    if (stats.isFile() || stats.isDirectory()) return readFileSync(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of addAbortSignal(signal, await streamOf(path, stats.isFIFO()))) {
      chunks.push(chunk as Buffer);
      requireFileSize((size += (chunk as Buffer).length));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw inSource(path, error);
  }
}
