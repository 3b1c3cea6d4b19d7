/** Invariants in words. */
import type { Comparison, Formula } from '../../math/formula.ts';
import { variablesOf } from '../../math/rewrite.ts';
import { scale } from '../../math/sum.ts';
import { nameOf, type CompiledNet } from '../../net/compile.ts';
import { meaningOf } from '../../net/variables.ts';
import { printFormula, printSum } from '../../question/print.ts';
import { boxAround, extreme } from '../check/box.ts';
import type { Fact, Invariant } from '../check/finding.ts';

const LONGEST_PHRASE = 110;
const LONGEST_LIST = 6;
const MOST_FACTS = 3;

export function plural(count: number | bigint, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

export function listOf(items: readonly string[], last = ' and'): string {
  const shown =
    items.length > LONGEST_LIST
      ? [...items.slice(0, LONGEST_LIST - 1), `${items.length - LONGEST_LIST + 1} more`]
      : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')}${last} ${shown[shown.length - 1]}`;
}

export function shorten(phrase: string | undefined, instead: string): string {
  return phrase !== undefined && phrase.length <= LONGEST_PHRASE ? phrase : instead;
}

function describeComparison(net: CompiledNet, { kind, sum, bound }: Comparison): string | undefined {
  const sign = sum.some(({ factor }) => factor > 0n) ? 1n : -1n;
  const left = scale(sum, sign).filter(({ factor }) => factor > 0n);
  const right = scale(sum, -sign).filter(({ factor }) => factor > 0n);
  const isExact = kind === 'equal' || (sign > 0n && bound === 0n && right.length === 0);
  const limit = isExact ? '' : sign > 0n ? 'at most ' : 'at least ';
  return (
    shorten(`${printSum(net, left)} is always ${limit}${printSum(net, right, sign * bound)}`, '') || undefined
  );
}

function describeFormula(net: CompiledNet, formula: Formula): string {
  const counts = plural(variablesOf(formula).size, 'count');
  if ('bound' in formula)
    return describeComparison(net, formula) ?? `a weighted sum of ${counts} keeps its limit`;
  if (formula.kind !== 'mod' || formula.negated)
    return `${shorten(printFormula(net, formula), `a condition on ${counts}`)} always holds`;
  const { sum, modulus, remainder } = formula;
  const subject = shorten(printSum(net, sum), `a weighted sum of ${counts}`);
  if (modulus === 2n) return `${subject} is always ${remainder === 0n ? 'even' : 'odd'}`;
  return `${subject} is always ${remainder === 0n ? '' : `${remainder} more than `}a multiple of ${modulus}`;
}

/** A clause that can start a sentence only where it starts with a name, whose case must stay. */
export function describeFact(net: CompiledNet, fact: Fact): string {
  const names = 'places' in fact ? fact.places.map((place) => nameOf(net.places[place])) : [];
  switch (fact.kind) {
    case 'formula':
      return describeFormula(net, fact.formula);
    case 'trap':
      return `the trap {${listOf(names, ',')}} always holds a token`;
    case 'siphon':
      return `the siphon {${listOf(names, ',')}} stays empty`;
    case 'markings':
      return `the net stays within ${plural(fact.markings.length, 'marking')}`;
    case 'clover':
      return `the net stays below ${plural(fact.markings.length, 'marking')} of a coverability set`;
    case 'basis':
      return `the net never covers ${fact.markings.length === 1 ? 'the marking' : `any of the ${fact.markings.length} markings`} of a backward basis`;
  }
}

/** "at least 2", where the target's own limits on the places force the fact's sum out of its range. */
function neededByTarget(fact: Fact, target: Formula): string | undefined {
  if (fact.kind !== 'formula' || !('bound' in fact.formula)) return undefined;
  const { kind, sum, bound } = fact.formula;
  if (sum.some(({ factor }) => factor < 0n)) return undefined;
  const [least, most] = ([1, -1] as const).map((sign) => extreme(sum, boxAround(target), sign));
  if (least === undefined) return undefined;
  if (least > bound) return least === most ? `${least}` : `at least ${least}`;
  return kind === 'equal' && most !== undefined && most < bound
    ? least === most
      ? `${most}`
      : `at most ${most}`
    : undefined;
}

function summary(net: CompiledNet, invariant: Invariant): string {
  const formulas = invariant.flatMap((fact) => (fact.kind === 'formula' ? [fact.formula] : []));
  const countsFirings = formulas.some((formula) =>
    [...variablesOf(formula)].some((variable) => meaningOf(net, variable).kind === 'firings'),
  );
  const sets = invariant.filter((fact) => 'markings' in fact).map((fact) => describeFact(net, fact));
  const rest = `${plural(invariant.length - sets.length, 'fact')} about ${countsFirings ? 'tokens and firing counts' : 'the tokens'} always hold`;
  return listOf([...sets, rest]);
}

/** Why the invariant rules out `what`. With the `target` of that name, it may say by how much. */
export function describeInvariant(
  net: CompiledNet,
  invariant: Invariant,
  what: string,
  target?: Formula,
): string {
  if (invariant.length === 0 && what === 'the target') return 'No marking at all meets the target.';
  if (invariant.length === 0) return `The arcs alone rule out ${what}.`;
  const facts =
    invariant.length <= MOST_FACTS
      ? listOf(invariant.map((fact) => describeFact(net, fact)))
      : summary(net, invariant);
  const sentence = facts.replace(
    /^(the (trap|siphon|net) |a (weighted|condition) )/,
    (words) => words[0].toUpperCase() + words.slice(1),
  );
  const needed = target && invariant.length === 1 ? neededByTarget(invariant[0], target) : undefined;
  return needed ? `${sentence}, but ${what} needs ${needed}.` : `${sentence}. That rules out ${what}.`;
}
