import {
  and,
  conjuncts,
  disjuncts,
  holds,
  or,
  type Atom,
  type Formula,
  type Junction,
} from '../math/formula.ts';

/** The tokens on a place, in the marking at hand. */
export type Tokens = (place: number) => number;

const MANY_PARTS = 12;

function compileAtom(atom: Atom, tokens: Tokens): () => boolean {
  const places = atom.sum.map(({ variable }) => variable);
  const factors = atom.sum.map(({ factor }) => Number(factor));
  const exactly = (): boolean =>
    holds(atom, Object.assign([], Object.fromEntries(places.map((place) => [place, tokens(place)]))));
  const [bound, modulus] =
    atom.kind === 'mod' ? [Number(atom.remainder), Number(atom.modulus)] : [Number(atom.bound), 0];
  if (![bound, modulus, ...factors].every(Number.isSafeInteger)) return exactly;
  const [[place], [factor]] = [places, factors];
  if (atom.kind === 'atMost' && places.length === 1 && Math.abs(factor) === 1)
    return () => factor * tokens(place) <= bound;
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

function lazily(formula: () => Formula, tokens: Tokens): () => boolean {
  let test: (() => boolean) | undefined;
  return () => (test ??= compilePredicate(formula(), tokens))();
}

/**
 * "One of these 5,000 transitions is enabled" asks of each marking about few places, once the parts that begin with
 * the same guard are taken together. What lies behind a guard that never passes is not even compiled.
 */
function factored({ kind, parts }: Junction, tokens: Tokens): (() => boolean)[] {
  const [outer, inner] = kind === 'or' ? [or, and] : [and, or];
  const groups = new Map<string, { guard: Formula; rests: (readonly Formula[])[] }>();
  const others: Formula[] = [];
  for (const part of parts) {
    const own = kind === 'or' ? conjuncts(part) : disjuncts(part);
    const [guard] = own;
    if (guard?.kind !== 'atMost' || guard.sum.length !== 1) {
      others.push(part);
      continue;
    }
    const key = `${guard.sum[0].variable} ${guard.sum[0].factor} ${guard.bound}`;
    if (!groups.get(key)?.rests.push(own)) groups.set(key, { guard, rests: [own] });
  }
  const grouped = Array.from(groups.values(), ({ guard, rests }) => {
    const first = compilePredicate(guard, tokens);
    const rest = lazily(() => outer(rests.map((own) => inner(own.slice(1)))), tokens);
    return kind === 'or' ? () => first() && rest() : () => first() || rest();
  });
  return [...grouped, ...others.map((part) => lazily(() => part, tokens))];
}

/** A quick and exact test of a formula over places, which reads only the places that it needs. */
export function compilePredicate(formula: Formula, tokens: Tokens): () => boolean {
  if ('body' in formula) throw new Error('A target has no quantifier.');
  if ('sum' in formula) return compileAtom(formula, tokens);
  const parts =
    formula.parts.length > MANY_PARTS
      ? factored(formula, tokens)
      : formula.parts.map((part) => compilePredicate(part, tokens));
  const decisive = formula.kind === 'or';
  return () => {
    for (const part of parts) if (part() === decisive) return decisive;
    return !decisive;
  };
}
