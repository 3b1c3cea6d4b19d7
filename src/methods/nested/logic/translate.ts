/** A formula as an expression (Corollary 3.6): `or` is union, `and` shares variables, and `mtc` is a subnet. */
import { and, atLeast, or, type Atom, type Formula } from '../../../math/formula.ts';
import type { Affine } from '../../../math/rewrite.ts';
import { exact } from '../../../math/semilinear/vector.ts';
import type { Work } from '../../../math/work.ts';
import { satisfy } from '../../../solvers/satisfy.ts';
import { eachCase, impose, translate } from '../expression/cases.ts';
import { Draft } from '../expression/draft.ts';
import { add, isConstant, subtract } from '../expression/forms.ts';
import {
  callsOf,
  effectOf,
  halves,
  isNote,
  type LazyUnion,
  type Relation,
  type Step,
  type Subnet,
} from '../expression/relation.ts';
import { demandRoom } from '../procedure/limits.ts';
import { Memo } from '../procedure/memo.ts';
import { CLOSE, OPEN, type Notebook } from './derivation.ts';
import type { Closure, Logic } from './read.ts';

interface Conjunction {
  readonly formulas: readonly Formula[];
  readonly closures: readonly Closure[];
}

function* conjunctionsOf(logic: Logic): Generator<Conjunction> {
  if (logic.kind === 'arithmetic') yield { formulas: [logic.formula], closures: [] };
  else if (logic.kind === 'closure') yield { formulas: [], closures: [logic] };
  else if (logic.kind === 'or') for (const part of logic.parts) yield* conjunctionsOf(part);
  else if (logic.parts.length === 1) yield* conjunctionsOf(logic.parts[0]);
  else {
    const [firsts, seconds] = halves(logic.parts);
    for (const first of conjunctionsOf({ kind: 'and', parts: firsts }))
      for (const second of conjunctionsOf({ kind: 'and', parts: seconds }))
        yield {
          formulas: [...first.formulas, ...second.formulas],
          closures: [...first.closures, ...second.closures],
        };
  }
}

/** Adds the identity to a relation, as the closure does: any tokens may lie by. */
function monotone(relation: Relation): Step[] {
  const [before, after] = halves(relation.ports);
  // A variable that adds the same before and after, as that of x > 5 and y = x - 1, stands for tokens that lie by.
  const isFixed = effectOf(relation.ports).every(isConstant);
  if (isFixed && relation.equations.length === 0 && callsOf(relation).length === 0) {
    const [pre, post] = [before, after].map((marking) => marking.map(({ constant }) => exact(constant)));
    const script = relation.script.map((item) =>
      isNote(item) ? item.label(item.forms.map(({ constant }) => constant)) : (item as number),
    );
    return [{ kind: 'elementary', pre, post, script }];
  }
  const draft = new Draft(relation);
  const idle = draft.marking(before.length);
  return draft.finish(
    [before, after].flatMap((marking) => marking.map((form, place) => add(form, idle[place]))),
  );
}

const subnets = new Memo<Subnet>();

function subnetOf(closure: Closure, notebook: Notebook): Work<Subnet> {
  return subnets.work(closure, '', function* () {
    const steps: Step[] = [];
    yield* translateLogic(
      closure.body,
      closure.variables,
      notebook,
    )((relation) =>
      demandRoom('alternatives', steps.push(...monotone(relation)), 'the body of an mtc has too many cases'),
    );
    return {
      places: closure.from.length,
      names: closure.names,
      states: 1,
      edges: steps.map((step) => ({ from: 0, to: 0, step })),
    };
  });
}

/** What its steps plainly imply of a closure: a count ends no lower than it began, or than a step that lowers it leaves it. */
function floorsOf({ from, to }: Closure, { edges }: Subnet): Formula[] {
  const reaches = ({ sum, constant }: Affine, least: bigint): Formula => atLeast(sum, least - constant);
  return to.map((end, place) => {
    const left = edges.flatMap(({ step }) => {
      if (step.kind === 'relation') return [halves(step.ports)[1][place].constant];
      return step.post[place] < step.pre[place] ? [BigInt(step.post[place])] : [];
    });
    return or([
      reaches(subtract(end, from[place]), 0n),
      ...[...new Set(left)].map((least) => reaches(end, least)),
    ]);
  });
}

function* relationsOf(
  atoms: readonly Atom[],
  closures: readonly Closure[],
  ports: readonly number[],
  notebook: Notebook,
): Work<Relation[]> {
  const draft = new Draft().write([OPEN]);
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
    draft
      .call(yield* subnetOf(closure, notebook), [0, natural(closure.from)], [0, natural(closure.to)])
      .write([CLOSE]);
  yield;
  const ends = ports.map(formOf);
  return draft.write([notebook.note(forms, closures)]).finish(ends);
}

/** The ports are the given variables. */
export function translateLogic(logic: Logic, ports: readonly number[], notebook: Notebook): LazyUnion {
  return function* (emit) {
    for (const { formulas, closures } of conjunctionsOf(logic)) {
      const floors: Formula[] = [];
      for (const closure of closures) floors.push(...floorsOf(closure, yield* subnetOf(closure, notebook)));
      yield* eachCase(and(formulas), floors, function* (atoms) {
        if (floors.length > 0 && (yield* satisfy([...floors, ...atoms], { steps: 100 })).kind === 'none')
          return;
        (yield* relationsOf(atoms, closures, ports, notebook)).forEach(emit);
      });
      yield;
    }
  };
}
