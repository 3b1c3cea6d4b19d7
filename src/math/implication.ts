/**
 * Whether inequalities `sum <= 0` over non-negative rationals imply another, by Farkas's lemma. It keeps a cone with
 * one ray for each variable that holds all solutions, and cuts it by one premise at a time (the simplex method with
 * Bland's rule). Either no ray breaks the claim any more, or some ray that breaks it meets every premise.
 */
import { dot, slide } from './cone.ts';
import { scale, single, type Sum } from './sum.ts';
import type { Work } from './work.ts';

export type Implication =
  /** `used` lists premises, by index, that are enough. */
  | { readonly holds: true; readonly used: readonly number[] }
  /** An extreme ray of the premises' cone, on which the claim is positive. */
  | { readonly holds: false; readonly counterexample: Sum };

/** A ray, and the one wall of the cone that it leaves. Walls are numbered: first the signs, then the premises. */
interface Edge {
  ray: Sum;
  wall: number;
}

export function* implies(dimension: number, premises: readonly Sum[], claim: Sum): Work<Implication> {
  const edges: Edge[] = Array.from({ length: dimension }, (_, axis) => ({ ray: single(axis), wall: axis }));
  for (let work = 0; ;) {
    let breaking: Edge | undefined;
    for (const edge of edges)
      if ((!breaking || edge.wall < breaking.wall) && dot(claim, edge.ray) > 0n) breaking = edge;
    if (!breaking) {
      const used = edges.filter(({ ray, wall }) => wall >= dimension && dot(claim, ray) !== 0n);
      return { holds: true, used: used.map(({ wall }) => wall - dimension) };
    }

    const { ray } = breaking;
    const negative = ray.find(({ factor }) => factor < 0n);
    const broken = negative ? -1 : premises.findIndex((premise) => dot(premise, ray) > 0n);
    if (!negative && broken < 0) return { holds: false, counterexample: ray };
    const wall = negative ? [{ variable: negative.variable, factor: -1n }] : premises[broken];
    const value = dot(wall, ray);
    for (const edge of edges)
      if (edge !== breaking) edge.ray = slide(edge.ray, dot(wall, edge.ray), ray, value);
    breaking.ray = scale(ray, -1n);
    breaking.wall = negative ? negative.variable : dimension + broken;
    if ((work += dimension + broken) > 1000) {
      work = 0;
      yield;
    }
  }
}
