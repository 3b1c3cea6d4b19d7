import { InputError, type Location } from './input-error.ts';

export const MAX_FILE_BYTES = 100_000_000;
export const MAX_NODES = 200_000;
export const MAX_NESTING = 1000;

/** A token count or weight that a `number` holds exactly; a clear error otherwise. */
export function exactCount(count: bigint | number, location?: Location): number {
  if (Number.isSafeInteger(Number(count))) return Number(count);
  const shown = typeof count === 'bigint' ? `${count}` : 'a token count';
  throw new InputError(`${shown} is too large: counts are exact up to ${Number.MAX_SAFE_INTEGER}`, location);
}
