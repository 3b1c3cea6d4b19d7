/** Reads conditions: comparisons, `enabled(t)` and `deadlock`, joined by `and`, `or` and `not`. */
import { and, FALSE, not, or, TRUE, type Formula } from '../math/formula.ts';
import type { CompiledNet } from '../net/compile.ts';
import { deadlockFormula, enabledFormula } from '../net/variables.ts';
import { readComparison, seesGroupedCondition } from './comparison.ts';
import { findTransition, findVariable } from './names.ts';
import { Tokens, type Token } from './tokens.ts';

/** Reads `and`, `or`, `not`, `true`, `false` and parentheses around what `readAtom` reads. */
export function readLogic(tokens: Tokens, readAtom: () => Formula): Formula {
  // A negation travels down to the atoms, so that nested ones cost no more than their text.
  function readOperand(negated: boolean): Formula {
    while (tokens.take('not')) negated = !negated;
    if (tokens.sees('true', 'false')) return (tokens.next().text === 'true') !== negated ? TRUE : FALSE;
    if (!seesGroupedCondition(tokens)) return negated ? not(readAtom()) : readAtom();
    tokens.expect('(');
    const inner = tokens.nested(() => readAlternatives(negated));
    tokens.expect(')');
    return inner;
  }
  function readAlternatives(negated: boolean): Formula {
    const alternatives: Formula[] = [];
    do {
      const operands = [readOperand(negated)];
      while (tokens.take('and')) operands.push(readOperand(negated));
      alternatives.push((negated ? or : and)(operands));
    } while (tokens.take('or'));
    return (negated ? and : or)(alternatives);
  }
  return readAlternatives(false);
}

/** Where only a name can stand, a keyword or a number is one too. */
export function readName(tokens: Tokens, what: string): Token {
  if (['symbol', 'end'].includes(tokens.peek().kind)) throw tokens.expected(`the name of a ${what}`);
  return tokens.next();
}

export function readCondition(net: CompiledNet, tokens: Tokens): Formula {
  return readLogic(tokens, () => {
    if (tokens.take('deadlock')) return deadlockFormula(net);
    if (!tokens.take('enabled')) return readComparison(tokens, (name) => findVariable(net, name));
    tokens.expect('(');
    const transition = findTransition(net, readName(tokens, 'transition'));
    tokens.expect(')');
    return enabledFormula(net.transitions[transition]);
  });
}

export function parseCondition(net: CompiledNet, text: string): Formula {
  const tokens = new Tokens(text);
  const condition = readCondition(net, tokens);
  tokens.expectEnd();
  return condition;
}
