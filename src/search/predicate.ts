import { holds, type Atom, type Formula } from '../math/formula.ts';

/** The tokens on a place, in the marking at hand. */
export type Tokens = (place: number) => number;

function compileAtom(atom: Atom, tokens: Tokens): () => boolean {
  const places = atom.sum.map(({ variable }) => variable);
  const factors = atom.sum.map(({ factor }) => Number(factor));
  const exactly = (): boolean =>
    holds(atom, Object.assign([], Object.fromEntries(places.map((place) => [place, tokens(place)]))));
  const [bound, modulus] =
    atom.kind === 'mod' ? [Number(atom.remainder), Number(atom.modulus)] : [Number(atom.bound), 0];
  if (![bound, modulus, ...factors].every(Number.isSafeInteger)) return exactly;
  return () => {
    let value = 0;
    let size = 0;
    for (let term = 0; term < places.length; term++) {
      const product = factors[term] * tokens(places[term]);
      value += product;
      size += Math.abs(product);
    }
    if (size > Number.MAX_SAFE_INTEGER) return exactly();
    if (atom.kind === 'mod') return (value % modulus === bound) !== atom.negated;
    return atom.kind === 'equal' ? value === bound : value <= bound;
  };
}

/** A quick and exact test of a formula over places, which reads only the places that it needs. */
export function compilePredicate(formula: Formula, tokens: Tokens): () => boolean {
  if ('body' in formula) throw new Error('A target has no quantifier.');
  if ('sum' in formula) return compileAtom(formula, tokens);
  const parts = formula.parts.map((part) => compilePredicate(part, tokens));
  const decisive = formula.kind === 'or';
  return () => {
    for (const part of parts) if (part() === decisive) return decisive;
    return !decisive;
  };
}
