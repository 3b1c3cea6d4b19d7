/** The meaning of one of Reinhardt's expressions inside a box, by brute force, to compare the procedure with. */
import type { Affine } from '../math/rewrite.ts';
import { callsOf, type Call, type Relation, type Step } from '../methods/nested/expression/relation.ts';

type Tuple = readonly number[];
type Assignment = readonly (number | undefined)[];

function valueOf({ sum, constant }: Affine, values: Assignment): number {
  return sum.reduce(
    (total, { variable, factor }) => total + Number(factor) * (values[variable] ?? 0),
    Number(constant),
  );
}

function variablesIn(forms: readonly Affine[]): number[] {
  return [...new Set(forms.flatMap(({ sum }) => sum.map(({ variable }) => variable)))];
}

/** No variable, and no marking inside a run, goes above `most`. */
export class Box {
  private readonly relations = new Map<Relation, Tuple[]>();
  private readonly steps = new Map<Step, Map<string, Tuple[]>>();

  constructor(private readonly most: number) {}

  /** The values of the ports, as texts. */
  meaning(union: readonly Relation[]): Set<string> {
    return new Set(union.flatMap((relation) => this.members(relation)).map(String));
  }

  private members(relation: Relation): Tuple[] {
    const known = this.relations.get(relation);
    if (known) return known;
    const calls = callsOf(relation);
    let partial: Assignment[] = [[]];
    for (const [index, call] of calls.entries()) {
      const later = calls.slice(index + 1).flatMap(({ input, output }) => [...input, ...output]);
      const needed = variablesIn([...later, ...relation.ports, ...relation.equations]);
      const next = new Map<string, Assignment>();
      const ends = new Map<string, Tuple[]>();
      for (const start of partial.flatMap((values) => this.extended(values, call.input))) {
        const input = call.input.map((form) => valueOf(form, start));
        if (!ends.has(`${input}`)) ends.set(`${input}`, this.runs(call, input));
        for (const end of ends.get(`${input}`) as Tuple[]) {
          for (const values of this.solved(start, call.output, end))
            next.set(`${needed.map((at) => values[at])}`, values);
        }
      }
      partial = [...next.values()];
    }
    const zeros = relation.equations.map(() => 0);
    const tuples = partial
      .flatMap((values) => this.solved(values, relation.equations, zeros))
      .flatMap((values) => this.extended(values, relation.ports))
      .map((values) => relation.ports.map((port) => valueOf(port, values)));
    this.relations.set(relation, [...new Map(tuples.map((tuple) => [`${tuple}`, tuple])).values()]);
    return this.members(relation);
  }

  private extended(values: Assignment, forms: readonly Affine[]): Assignment[] {
    let all = [values];
    for (const variable of variablesIn(forms).filter((at) => values[at] === undefined)) {
      all = all.flatMap((own) =>
        Array.from({ length: this.most + 1 }, (_, value) => Object.assign([...own], { [variable]: value })),
      );
    }
    return all;
  }

  private solved(values: Assignment, forms: readonly Affine[], wanted: Tuple): Assignment[] {
    return forms.reduce(
      (all, form, index) =>
        all
          .flatMap((own) => this.extended(own, [form]))
          .filter((own) => valueOf(form, own) === wanted[index]),
      [values],
    );
  }

  private successors(step: Step, marking: Tuple): Tuple[] {
    if (step.kind === 'elementary') {
      const isEnabled = step.pre.every((count, place) => count <= marking[place]);
      return isEnabled ? [marking.map((count, place) => count - step.pre[place] + step.post[place])] : [];
    }
    if (!this.steps.has(step)) {
      const table = new Map<string, Tuple[]>();
      for (const ports of this.members(step)) {
        const key = `${ports.slice(0, marking.length)}`;
        table.set(key, [...(table.get(key) ?? []), ports.slice(marking.length)]);
      }
      this.steps.set(step, table);
    }
    return this.steps.get(step)?.get(`${marking}`) ?? [];
  }

  private runs({ net, from, to, stage }: Call, input: Tuple): Tuple[] {
    const ration = stage?.kind === 'rationed' ? stage.ration : { rest: net, scarce: [] };
    const priced = [
      ...ration.rest.edges.map((edge) => ({ edge, price: 0 })),
      ...ration.scarce.map((edge) => ({ edge, price: 1 })),
    ];
    const budget = stage?.kind === 'rationed' ? Number(stage.budget) : 0;
    const seen = new Map([[`${[from, budget, input]}`, { state: from, left: budget, marking: input }]]);
    for (const { state, left, marking } of seen.values()) {
      for (const { edge, price } of priced) {
        if (edge.from !== state || price > left) continue;
        for (const next of this.successors(edge.step, marking)) {
          if (next.every((count) => count <= this.most))
            seen.set(`${[edge.to, left - price, next]}`, {
              state: edge.to,
              left: left - price,
              marking: next,
            });
        }
      }
    }
    return [...seen.values()].filter(({ state }) => state === to).map(({ marking }) => marking);
  }
}
