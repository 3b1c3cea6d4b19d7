/** Interval arithmetic: what a formula can be while each variable stays between two limits. */
import { conjuncts, type Formula } from '../../math/formula.ts';
import { mod } from '../../math/integers.ts';
import type { Sum } from '../../math/sum.ts';

/** By variable. A missing `low` is 0, and a missing `high` is no limit. Such arrays may be sparse. */
export interface Box {
  readonly low: ArrayLike<number>;
  readonly high: ArrayLike<number>;
}

/** The least value of the sum, or with `sign` -1 its greatest. Undefined if there is none. */
export function extreme(sum: Sum, { low, high }: Box, sign: 1 | -1): bigint | undefined {
  let total = 0n;
  for (const { variable, factor } of sum) {
    const value = factor > 0n === sign > 0 ? (low[variable] ?? 0) : (high[variable] ?? Infinity);
    if (value === Infinity) return undefined;
    if (value !== 0) total += factor * BigInt(value);
  }
  return total;
}

/** Whether the formula surely has this truth value everywhere in the box. */
export function isEverywhere(truth: boolean, formula: Formula, box: Box): boolean {
  if ('body' in formula) return false;
  if ('parts' in formula) {
    const isSo = (part: Formula): boolean => isEverywhere(truth, part, box);
    return truth === (formula.kind === 'and') ? formula.parts.every(isSo) : formula.parts.some(isSo);
  }
  const least = formula.kind === 'atMost' && truth ? undefined : extreme(formula.sum, box, 1);
  const most = formula.kind === 'atMost' && !truth ? undefined : extreme(formula.sum, box, -1);
  if (formula.kind === 'mod') {
    return (
      least !== undefined &&
      least === most &&
      ((mod(least, formula.modulus) === formula.remainder) !== formula.negated) === truth
    );
  }
  if (!truth)
    return (least !== undefined && least > formula.bound) || (most !== undefined && most < formula.bound);
  return (
    most !== undefined &&
    (formula.kind === 'atMost' ? most <= formula.bound : least === formula.bound && most === least)
  );
}

/** A box around the formula's solutions, from its conjuncts that limit one variable. */
export function boxAround(formula: Formula): Box {
  const [low, high]: number[][] = [[], []];
  for (const part of conjuncts(formula)) {
    if (!('bound' in part) || part.sum.length !== 1 || !Number.isSafeInteger(Number(part.bound))) continue;
    const [{ variable, factor }] = part.sum;
    if (factor === 1n) high[variable] = Math.min(high[variable] ?? Infinity, Number(part.bound));
    if (factor === -1n || (factor === 1n && part.kind === 'equal'))
      low[variable] = Math.max(low[variable] ?? 0, Number(part.bound * factor));
  }
  return { low, high };
}
