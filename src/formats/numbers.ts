import { InputError, type Location } from '../net/input-error.ts';
import type { Point } from '../net/net.ts';
import { excerpt } from './text.ts';

/** A count or weight, exactly. `what` starts the message: "the weight". */
export function readCount(text: string, what: string, at: Location, unit = 1): number {
  // 2.0 is 2, but 2.000 may be two thousand.
  if (!/^\+?\d+(\.00?)?$/.test(text)) {
    throw new InputError(`${what} must be a whole number of at least 0, not ${excerpt(text)}`, at);
  }
  const count = Number(text) * unit;
  if (Number.isSafeInteger(count)) return count;
  throw new InputError(
    `${what}, ${excerpt(text)}, is too large: counts are exact up to ${Number.MAX_SAFE_INTEGER}`,
    at,
  );
}

/** Nothing unless both are numbers. Some editors write the decimal comma of their user's language. */
export function readPoint(x: string | undefined, y: string | undefined, shift = 0): Point | undefined {
  if (!x || !y) return undefined;
  const point = { x: Number(x.replace(',', '.')) + shift, y: Number(y.replace(',', '.')) + shift };
  return Math.abs(point.x) < 1e12 && Math.abs(point.y) < 1e12 ? point : undefined;
}
