/** Invariants in words. */
import type { Formula } from '../math/formula.ts';
import { variablesOf } from '../math/rewrite.ts';
import { scale } from '../math/sum.ts';
import { nameOf, type CompiledNet } from '../net/compile.ts';
import { meaningOf } from '../net/variables.ts';
import { printFormula, printSum } from '../question/print.ts';
import { boxAround, extreme } from './box.ts';
import type { Fact, Invariant } from './finding.ts';

const LONGEST_PHRASE = 110;
const LONGEST_LIST = 6;
const MOST_FACTS = 3;

export function plural(count: number | bigint, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

export function listOf(items: readonly string[], last = 'and'): string {
  const shown =
    items.length > LONGEST_LIST
      ? [...items.slice(0, LONGEST_LIST - 1), `${items.length - LONGEST_LIST + 1} more`]
      : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${last} ${shown[shown.length - 1]}`;
}

export function shorten(phrase: string | undefined, instead: string): string {
  return phrase !== undefined && phrase.length <= LONGEST_PHRASE ? phrase : instead;
}

function describeFormula(net: CompiledNet, formula: Formula): string {
  if ('bound' in formula && formula.sum.every(({ factor }) => factor > 0n === formula.sum[0].factor > 0n)) {
    const sign = formula.sum[0].factor > 0n ? 1n : -1n;
    const sum = shorten(
      printSum(net, scale(formula.sum, sign)),
      `a weighted sum over ${plural(formula.sum.length, 'place')}`,
    );
    const limit =
      formula.kind === 'equal' || (sign > 0n && formula.bound === 0n)
        ? ''
        : sign > 0n
          ? 'at most '
          : 'at least ';
    return `${sum} is always ${limit}${sign * formula.bound}`;
  }
  const instead = `a condition on ${plural(variablesOf(formula).size, 'count')}`;
  return `${shorten(printFormula(net, formula), instead)} always holds`;
}

/** A clause that can start a sentence only where it starts with a name, whose case must stay. */
export function describeFact(net: CompiledNet, fact: Fact): string {
  const names = 'places' in fact ? fact.places.map((place) => nameOf(net.places[place])) : [];
  switch (fact.kind) {
    case 'formula':
      return describeFormula(net, fact.formula);
    case 'trap':
      return `the trap {${listOf(names)}} always holds a token`;
    case 'siphon':
      return `the siphon {${listOf(names)}} stays empty`;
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
  if (invariant.length === 0) return `No count of tokens at all gives ${what}.`;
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
