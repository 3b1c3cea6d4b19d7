/** Formulas as SMT-LIB terms. */
import type { Formula } from './formula.ts';
import { scale, type Sum } from './sum.ts';

export type Symbols = (variable: number) => string;

export function smtNumber(n: bigint | number): string {
  return n < 0 ? `(- ${-n})` : `${n}`;
}

/** An operator that takes any number of operands, also none or one. */
export function smtJoin(operator: 'and' | 'or' | '+', operands: readonly string[]): string {
  if (operands.length === 0) return { and: 'true', or: 'false', '+': '0' }[operator];
  return operands.length === 1 ? operands[0] : `(${operator} ${operands.join(' ')})`;
}

export function smtSum(sum: Sum, symbol: Symbols): string {
  const terms = sum.map(({ variable, factor }) =>
    factor === 1n ? symbol(variable) : `(* ${smtNumber(factor)} ${symbol(variable)})`,
  );
  return smtJoin('+', terms);
}

export function smtFormula(formula: Formula, symbol: Symbols): string {
  switch (formula.kind) {
    case 'atMost':
      return formula.sum.every(({ factor }) => factor < 0n)
        ? `(>= ${smtSum(scale(formula.sum, -1n), symbol)} ${smtNumber(-formula.bound)})`
        : `(<= ${smtSum(formula.sum, symbol)} ${smtNumber(formula.bound)})`;
    case 'equal':
      return `(= ${smtSum(formula.sum, symbol)} ${smtNumber(formula.bound)})`;
    case 'mod': {
      const term = `(= (mod ${smtSum(formula.sum, symbol)} ${formula.modulus}) ${formula.remainder})`;
      return formula.negated ? `(not ${term})` : term;
    }
    case 'and':
    case 'or':
      return smtJoin(
        formula.kind,
        formula.parts.map((part) => smtFormula(part, symbol)),
      );
    case 'exists':
    case 'forall': {
      const inner: Symbols = (variable) =>
        formula.variables.includes(variable) ? `q${variable}` : symbol(variable);
      const declared = formula.variables.map((variable) => `(${inner(variable)} Int)`).join(' ');
      const natural = smtJoin(
        'and',
        formula.variables.map((variable) => `(>= ${inner(variable)} 0)`),
      );
      const connective = formula.kind === 'exists' ? 'and' : '=>';
      return `(${formula.kind} (${declared}) (${connective} ${natural} ${smtFormula(formula.body, inner)}))`;
    }
  }
}
