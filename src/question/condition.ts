/** Reads conditions: comparisons, markings, `enabled(t)` and `deadlock`, joined by `and`, `or`, `not` and `implies`. */
import { and, FALSE, not, or, TRUE, type Formula } from '../math/formula.ts';
import type { CompiledNet } from '../net/compile.ts';
import { deadlockFormula, exactlyFormula } from '../net/variables.ts';
import { ARITHMETIC, readComparison, seesGroupedCondition } from './comparison.ts';
import { readMarking, seesMarking } from './marking.ts';
import { readWhole, type Reading } from './reading.ts';
import { isName, spells, type Tokens } from './tokens.ts';

/** `Not` or `TRUE` is a name where a sum goes on after it, and a keyword elsewhere. */
export function takeKeyword(tokens: Tokens, ...keywords: string[]): string | undefined {
  const startsSum = isName(tokens.peek()) && spells(tokens.peek(1), ...ARITHMETIC);
  return startsSum && !namesMod(tokens) ? undefined : tokens.takeWord(...keywords);
}

/** In `NOT Mod = 1`, no modulus follows. */
function namesMod(tokens: Tokens): boolean {
  return spells(tokens.peek(1), 'mod') && tokens.peek(2).kind !== 'number';
}

/** Reads `and`, `or`, `not`, `implies`, `true`, `false` and parentheses around what `readAtom` reads. */
export function readLogic(tokens: Tokens, readAtom: () => Formula): Formula {
  // A negation travels down to the atoms, so that nested ones cost no more than their text.
  function readOperand(negated: boolean): Formula {
    while (takeKeyword(tokens, 'not')) negated = !negated;
    const truth = takeKeyword(tokens, 'true', 'false');
    if (truth) return (truth === 'true') !== negated ? TRUE : FALSE;
    if (!seesGroupedCondition(tokens) || seesMarking(tokens)) return negated ? not(readAtom()) : readAtom();
    tokens.expect('(');
    const inner = tokens.nested(() => readAlternatives(negated));
    tokens.expect(')');
    return inner;
  }
  function readAlternatives(negated: boolean): Formula {
    const alternatives: Formula[] = [];
    do {
      const operands = [readOperand(negated)];
      while (tokens.takeWord('and', ',')) operands.push(readOperand(negated));
      alternatives.push((negated ? or : and)(operands));
    } while (tokens.takeWord('or'));
    const either = (negated ? and : or)(alternatives);
    if (!tokens.takeWord('implies', '->')) return either;
    return (negated ? and : or)([not(either), tokens.nested(() => readAlternatives(negated))]);
  }
  return readAlternatives(false);
}

export function readAtom(reading: Reading): Formula {
  const { net, tokens } = reading;
  if (seesMarking(tokens)) return exactlyFormula(readMarking(reading));
  if (takeKeyword(tokens, 'deadlock')) return deadlockFormula(net);
  if (!takeKeyword(tokens, 'enabled')) return readComparison(tokens, reading.variable);
  if (!tokens.sees('(')) throw tokens.expected('"("');
  return reading.enabled();
}

export function readCondition(reading: Reading): Formula {
  return readLogic(reading.tokens, () => readAtom(reading));
}

export function parseCondition(net: CompiledNet, text: string): Formula {
  return readWhole(net, text, readCondition).value;
}

/** A warning for each name in the condition that is one node's id and another's label. */
export function conditionWarnings(net: CompiledNet, text: string): string[] {
  return readWhole(net, text, readCondition).warnings;
}
