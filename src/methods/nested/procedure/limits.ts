import { Overflow } from '../../../math/semilinear/vector.ts';

/** A part of the procedure outgrew a limit. It can only lead to `unknown`. The message is a clause for the user. */
export class TooLarge extends Error {}

/** Relations that one decomposition may hold, and that one step may make. */
export const MAX_RELATIONS = 60_000;
export const MAX_ALTERNATIVES = 10_000;
/** Nodes of one covering graph. */
export const MAX_NODES = 30_000;
/** Rows times columns of one system of equations. */
export const MAX_ENTRIES = 1_000_000;

/** The reason, if the error is a limit. Any other error is thrown on. */
export function limitBehind(error: unknown): string {
  if (error instanceof TooLarge || error instanceof Overflow) return error.message;
  throw error;
}
