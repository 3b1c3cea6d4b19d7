/**
 * CTL by backward fixed points (Clarke, Emerson and Sistla), in time linear in the region. With a border it gives two
 * answers: where the formula surely holds, and where it possibly does.
 */
import { isTrue, type Formula } from '../../math/formula.ts';
import type { Work } from '../../math/work.ts';
import type { Basic } from '../../question/temporal.ts';
import type { Region } from './region.ts';

const PAUSE = 0x7ff;

export class Labelling {
  private readonly conditions = new Map<Formula, Uint8Array>();
  private readonly known = [new Map<Basic, Uint8Array>(), new Map<Basic, Uint8Array>()];

  constructor(private readonly region: Region) {}

  /** By state: 1 where the formula surely has this value. */
  *surely(formula: Basic, value: boolean): Work<Uint8Array> {
    const holds = yield* this.label(formula, !value && this.region.expanded < this.region.size);
    return value ? holds : holds.map((bit) => bit ^ 1);
  }

  /** `hopeful` takes what is beyond the border to help the formula. */
  private *label(formula: Basic, hopeful: boolean): Work<Uint8Array> {
    if (formula.kind === 'state') return yield* this.condition(formula.formula);
    const known = this.known[Number(hopeful)];
    if (!known.has(formula)) known.set(formula, yield* this.compute(formula, hopeful));
    return known.get(formula) as Uint8Array;
  }

  private *condition(condition: Formula): Work<Uint8Array> {
    const { graph, size } = this.region;
    let holds = this.conditions.get(condition);
    if (holds) return holds;
    holds = new Uint8Array(size).fill(1);
    const test = graph.tester(condition);
    for (let state = isTrue(condition) ? size : 0; state < size; state++) {
      if (!test(state)) holds[state] = 0;
      if ((state & PAUSE) === PAUSE) yield;
    }
    this.conditions.set(condition, holds);
    return holds;
  }

  private *compute(formula: Basic, hopeful: boolean): Work<Uint8Array> {
    const { size, expanded, firstSource, sources } = this.region;
    if (!('parts' in formula) || formula.kind === 'X' || formula.kind === 'U')
      throw new Error('This is not CTL.');
    if (formula.kind === 'not')
      return (yield* this.label(formula.parts[0], !hopeful && expanded < size)).map((bit) => bit ^ 1);
    const parts: Uint8Array[] = [];
    for (const part of formula.parts) parts.push(yield* this.label(part, hopeful));
    if (formula.kind === 'EU' || formula.kind === 'AU')
      return yield* this.until(parts[0], parts[1], formula.kind === 'AU', hopeful);
    const holds = new Uint8Array(size).fill(Number(formula.kind === 'and'));
    if (formula.kind === 'EX') {
      for (let state = 0; state < size; state++) {
        if (parts[0][state])
          for (let at = firstSource[state]; at < firstSource[state + 1]; at++) holds[sources[at]] = 1;
        if ((state & PAUSE) === PAUSE) yield;
      }
      return holds.fill(Number(hopeful), expanded);
    }
    const decisive = Number(formula.kind === 'or');
    for (const part of parts)
      for (let state = 0; state < size; state++) if (part[state] === decisive) holds[state] = decisive;
    return holds;
  }

  private *until(
    before: Uint8Array,
    goal: Uint8Array,
    onAllPaths: boolean,
    hopeful: boolean,
  ): Work<Uint8Array> {
    const { graph, size, expanded, firstSource, sources } = this.region;
    const [holds, queue, good] = [goal.slice(), new Int32Array(size), new Int32Array(onAllPaths ? size : 0)];
    let end = 0;
    for (let state = 0; state < size; state++) {
      if (hopeful && state >= expanded) holds[state] |= before[state];
      if (holds[state]) queue[end++] = state;
    }
    for (let next = 0; next < end; next++) {
      const state = queue[next];
      for (let at = firstSource[state]; at < firstSource[state + 1]; at++) {
        const source = sources[at];
        if (holds[source] || !before[source] || (onAllPaths && ++good[source] < graph.degree(source)))
          continue;
        holds[source] = 1;
        queue[end++] = source;
      }
      if ((next & PAUSE) === PAUSE) yield;
    }
    return holds;
  }
}
