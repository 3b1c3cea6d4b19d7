/**
 * Walks the disjunctive form of section 4.3 depth first. A node is the cone of the cases chosen so far.
 *
 * The paper picks a case for every transition. Here a node is split only on a transition that breaks one of its
 * generators, and is a leaf once each generator is kept by all or follows from what is known: then so does every
 * clause below it. That covers the cones that are trivial or subsumed.
 */
import { constrain, dot, type Cone } from '../../math/cone.ts';
import { scale, sumKey, type Sum } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import { keeps, type Cases } from './cases.ts';
import { simplified } from './equalities.ts';
import { rounded, simplestFirst } from './linear-form.ts';
import type { Polyhedron } from './polyhedron.ts';
import type { Part } from './roots.ts';

interface Node {
  /** The parent's cone, and what cuts this node out of it. */
  readonly parent: Cone;
  readonly cuts: readonly Sum[];
  /** Some point of the cone must be negative on all of these. */
  readonly strict: readonly Sum[];
  readonly disabled: readonly Cases[];
}

interface Candidate {
  readonly form: Sum;
  /** The transitions that do not keep it. */
  readonly breakers: readonly Cases[];
  /** Whether it follows from what is known. A `false` may be out of date, which only costs time. */
  follows?: boolean;
}

const MAX_CANDIDATES = 100_000;

function hashOf(form: Sum): number {
  let hash = 0;
  for (const { variable, factor } of form)
    hash = Math.imul(hash ^ (variable << 8) ^ Number(factor), 0x2c9277b5) + 1;
  return hash >>> 2;
}

function areEqual(x: Sum, y: Sum): boolean {
  return (
    x === y ||
    (x.length === y.length &&
      x.every(({ variable, factor }, at) => variable === y[at].variable && factor === y[at].factor))
  );
}

/** The same generators turn up in many cones, so what is learnt of each is kept. */
function candidateCache(transitions: readonly Cases[], known: Polyhedron): (form: Sum) => Candidate {
  const byHash = new Map<number, Candidate>();
  return (form) => {
    const hash = hashOf(form);
    const met = byHash.get(hash);
    if (met && areEqual(met.form, form)) return met;
    if (byHash.size >= MAX_CANDIDATES) byHash.clear();
    const breakers = transitions.filter((cases) => !keeps(cases, form));
    const candidate = { form, breakers, follows: known.plainlyBreaks(form) ? false : undefined };
    byHash.set(hash, candidate);
    return candidate;
  };
}

/** For inequalities that are inductive together with those known. `equalities` may be used to simplify them. */
export function* addNew(forms: readonly Sum[], known: Polyhedron, equalities: readonly Sum[]): Work<void> {
  const simple: Sum[] = [];
  for (const form of forms) simple.push(yield* simplified(form, equalities, known.unit));
  for (const form of simplestFirst(simple, known.unit)) {
    const sum = rounded(form, known.unit);
    if (!(yield* known.implies(sum))) known.add({ kind: 'atMost', sum });
  }
  known.commit();
}

/** Adds the generators that are invariants. Gives a transition to split on, unless the node is a leaf. */
function* harvest(
  candidates: readonly Candidate[],
  disabled: readonly Cases[],
  known: Polyhedron,
  equalities: readonly Sum[],
): Work<Cases | undefined> {
  function* accept(accepted: readonly Candidate[]): Work<void> {
    yield* addNew(
      accepted.map(({ form }) => form),
      known,
      equalities,
    );
    for (const candidate of accepted) candidate.follows = true;
  }
  const fresh = candidates.filter(({ follows }) => !follows);
  yield* accept(fresh.filter(({ breakers }) => breakers.length === 0));

  // Generators that few transitions break are the nearest to being invariants, and so have the most say.
  const blame = new Map<Cases, number>();
  const accuse = ({ breakers }: Candidate): void => {
    const open = breakers.filter((cases) => !disabled.includes(cases));
    for (const cases of open) blame.set(cases, (blame.get(cases) ?? 0) + 1 / open.length ** 2);
  };
  for (const candidate of fresh) if (candidate.follows === false) accuse(candidate);
  for (const candidate of fresh) {
    if (blame.size > 0 || candidate.follows !== undefined) continue;
    candidate.follows = yield* known.implies(candidate.form);
    if (!candidate.follows) accuse(candidate);
  }
  if (blame.size > 0) return [...blame].reduce((worst, next) => (next[1] > worst[1] ? next : worst))[0];

  // These lie on the boundary of a disabled case: they are inductive only together with all the other generators.
  yield* accept(fresh.filter(({ follows }) => !follows));
  return undefined;
}

/** Adds to `known` until it implies every invariant of this part. `equalities` are those that the guards assume. */
export function* walk(
  root: Cone,
  part: Part,
  transitions: readonly Cases[],
  known: Polyhedron,
  equalities: readonly Sum[],
): Work<void> {
  const candidateOf = candidateCache(transitions, known);
  const atRoot = new Set(part.cuts.map(sumKey));
  const beyondRoot = new Map<readonly Sum[], Sum[]>();
  const newIn = (cuts: readonly Sum[]): Sum[] => {
    if (!beyondRoot.has(cuts))
      beyondRoot.set(
        cuts,
        cuts.filter((cut) => !atRoot.has(sumKey(cut))),
      );
    return beyondRoot.get(cuts) as Sum[];
  };

  const stack: Node[] = [{ parent: root, cuts: [], strict: [], disabled: [] }];
  for (let node; (node = stack.pop());) {
    let cone = node.parent;
    for (const sum of node.cuts) {
      cone = yield* constrain(cone, { kind: 'atMost', sum });
      yield { activity: 'walking the cases', count: known.invariants.length, unit: 'invariants' };
    }
    const generators = cone.rays.map(({ vector }) => vector);
    for (const line of cone.lines) generators.push(line, scale(line, -1n));
    // If each strict inequality is met by some generator, then their sum meets all.
    if (!node.strict.every((sum) => generators.some((form) => dot(sum, form) < 0n))) continue;

    const candidates: Candidate[] = [];
    for (const form of generators) if (candidates.push(candidateOf(form)) % 64 === 0) yield;
    const cases = yield* harvest(candidates, node.disabled, known, equalities);
    if (!cases) continue;

    // The other two cases matter only where the transition raises the sum.
    const raising = [scale(cases.update, -1n), ...node.strict];
    if (part.local && cases.mayBeLocal)
      stack.push({ ...node, parent: cone, cuts: newIn(cases.local), strict: raising });
    if (part.disabled && cases.mayBeDead) {
      const [strict, disabled] = [
        [...cases.strict, ...raising],
        [...node.disabled, cases],
      ];
      stack.push({ parent: cone, cuts: newIn(cases.disabled), strict, disabled });
    }
    stack.push({ ...node, parent: cone, cuts: [cases.update] });
  }
}
