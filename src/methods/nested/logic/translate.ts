/** A formula as an expression (Corollary 3.6): `or` is union, `and` shares variables, and `mtc` is a subnet. */
import { and, type Formula } from '../../../math/formula.ts';
import type { Affine } from '../../../math/rewrite.ts';
import { exact } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { casesOf, impose, translate } from '../expression/cases.ts';
import { Draft } from '../expression/draft.ts';
import { add } from '../expression/forms.ts';
import { callsOf, halves, type Relation, type Step, type Subnet } from '../expression/relation.ts';
import { MAX_ALTERNATIVES, TooLarge } from '../procedure/limits.ts';
import { Memo } from '../procedure/memo.ts';
import type { Closure, Logic } from './read.ts';

interface Conjunction {
  readonly formulas: readonly Formula[];
  readonly closures: readonly Closure[];
}

function conjunctionsOf(logic: Logic): Conjunction[] {
  if (logic.kind === 'arithmetic') return [{ formulas: [logic.formula], closures: [] }];
  if (logic.kind === 'closure') return [{ formulas: [], closures: [logic] }];
  const parts = logic.parts.map(conjunctionsOf);
  if (logic.kind === 'or') return parts.flat();
  return parts.reduce((firsts, seconds) => {
    if (firsts.length * seconds.length > MAX_ALTERNATIVES)
      throw new TooLarge('the formula has too many cases');
    return firsts.flatMap((first) =>
      seconds.map((second) => ({
        formulas: [...first.formulas, ...second.formulas],
        closures: [...first.closures, ...second.closures],
      })),
    );
  });
}

/** Adds the identity to a relation, as the closure does: any tokens may lie by. */
function monotone(relation: Relation): Step[] {
  const [before, after] = halves(relation.ports);
  if (relation.variables === 0 && callsOf(relation).length === 0) {
    const [pre, post] = [before, after].map((marking) => marking.map(({ constant }) => exact(constant)));
    return [{ kind: 'elementary', pre, post, script: [] }];
  }
  const draft = new Draft(relation);
  const idle = draft.marking(before.length);
  return draft.finish(
    [before, after].flatMap((marking) => marking.map((form, place) => add(form, idle[place]))),
  );
}

const subnets = new Memo<Subnet>();

function subnetOf(closure: Closure): Work<Subnet> {
  return subnets.work(closure, '', function* () {
    const steps = (yield* translateLogic(closure.body, closure.variables)).flatMap(monotone);
    return {
      places: closure.from.length,
      names: closure.names,
      states: 1,
      edges: steps.map((step) => ({ from: 0, to: 0, step })),
    };
  });
}

/** The ports are the given variables. */
export function* translateLogic(logic: Logic, ports: readonly number[]): Work<Relation[]> {
  const union: Relation[] = [];
  for (const { formulas, closures } of conjunctionsOf(logic)) {
    for (const atoms of yield* casesOf(and(formulas))) {
      const draft = new Draft();
      const forms = new Map<number, Affine>();
      const formOf = (index: number): Affine =>
        forms.get(index) ?? (forms.set(index, draft.fresh()).get(index) as Affine);
      // An argument such as x - 1 must come out as a natural number.
      const natural = (sums: readonly Affine[]): Affine[] => {
        const marking = draft.marking(sums.length);
        draft.equate(
          marking,
          sums.map((sum) => translate(sum, formOf)),
        );
        return marking;
      };
      for (const atom of atoms) impose(draft, atom, formOf);
      for (const closure of closures)
        draft.call(yield* subnetOf(closure), [0, natural(closure.from)], [0, natural(closure.to)]);
      union.push(...draft.finish(ports.map(formOf)));
      yield;
    }
  }
  return union;
}
