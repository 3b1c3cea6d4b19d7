/** Substitutes away what the equations define, and numbers the rest so that equal relations look equal. */
import type { Affine } from '../../../math/rewrite.ts';
import { content, divide, scale } from '../../../math/sum.ts';
import { add, constant, formKey, renumber } from './forms.ts';
import { callsOf, identity, isCall, isNote, type Relation, type Stage } from './relation.ts';

class Definitions {
  private readonly forms = new Map<number, Affine>();

  get count(): number {
    return this.forms.size;
  }

  resolve(form: Affine): Affine {
    if (!form.sum.some(({ variable }) => this.forms.has(variable))) return form;
    let resolved: Affine = { ...form, sum: form.sum.filter(({ variable }) => !this.forms.has(variable)) };
    for (const { variable, factor } of form.sum) {
      const definition = this.forms.get(variable);
      if (!definition) continue;
      const current = this.resolve(definition);
      this.forms.set(variable, current);
      resolved = add(resolved, current, factor);
    }
    return resolved;
  }

  /** Takes an equation in lowest terms as a definition, if that keeps the defined variable natural. */
  absorb(equation: Affine): 'absorbed' | 'kept' | 'unsolvable' {
    for (const sign of [1n, -1n]) {
      const sum = scale(equation.sum, sign);
      const rest = equation.constant * sign;
      const negative = sum.filter(({ factor }) => factor < 0n);
      if (rest < 0n || negative.length > 1) continue;
      if (negative.length === 0) {
        if (rest > 0n) return 'unsolvable';
        for (const { variable } of sum) this.forms.set(variable, constant(0));
        return 'absorbed';
      }
      if (negative[0].factor !== -1n) continue;
      this.forms.set(negative[0].variable, {
        sum: sum.filter((term) => term !== negative[0]),
        constant: rest,
      });
      return 'absorbed';
    }
    return 'kept';
  }
}

function reduceEquations(
  equations: readonly Affine[],
  definitions: Definitions,
): readonly Affine[] | undefined {
  for (let known = -1; known < definitions.count;) {
    known = definitions.count;
    const kept: Affine[] = [];
    for (const given of equations) {
      const form = definitions.resolve(given);
      const divisor = content(form.sum) || 1n;
      if (form.constant % divisor !== 0n) return undefined;
      const equation = { sum: divide(form.sum, divisor), constant: form.constant / divisor };
      if (equation.sum.length === 0 && equation.constant !== 0n) return undefined;
      const fate = definitions.absorb(equation);
      if (fate === 'unsolvable') return undefined;
      if (fate === 'kept') kept.push(equation);
    }
    equations = kept;
  }
  return equations;
}

/** An equivalent relation, or undefined if the equations plainly have no solution. */
export function simplify(relation: Omit<Relation, 'kind' | 'variables'>): Relation | undefined {
  const definitions = new Definitions();
  const kept = reduceEquations(relation.equations, definitions);
  if (!kept) return undefined;
  const numbers = new Map<number, number>();
  const numberOf = (variable: number): number => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return numbers.get(variable) as number;
  };
  const rewrite = (form: Affine): Affine => renumber(definitions.resolve(form), numberOf);
  const script = relation.script.map((item) =>
    isCall(item) ? { ...item, input: item.input.map(rewrite), output: item.output.map(rewrite) } : item,
  );
  const ports = relation.ports.map(rewrite);
  const signed = kept
    .map(rewrite)
    .map((form) => (form.sum[0].factor < 0n ? add(constant(0), form, -1n) : form));
  const equations = [...new Map(signed.map((form) => [formKey(form), form])).values()];
  // Nothing limits a variable that only a note names, so it may be 0.
  const noted = (form: Affine): Affine => {
    const resolved = definitions.resolve(form);
    return renumber(
      { ...resolved, sum: resolved.sum.filter(({ variable }) => numbers.has(variable)) },
      numberOf,
    );
  };
  return {
    kind: 'relation',
    variables: numbers.size,
    equations,
    ports,
    script: script.map((item) => (isNote(item) ? { ...item, forms: item.forms.map(noted) } : item)),
  };
}

function stageKey(stage: Stage | undefined): string {
  if (!stage) return '';
  return stage.kind === 'rationed'
    ? `${identity(stage.ration)}*${stage.budget}`
    : `${stage.direction} ${stage.label} ${stage.at ? identity(stage.at.level) : ''}`;
}

/** Relations with the same key have the same meaning, though perhaps by other runs. */
export function relationKey(relation: Relation): string {
  const calls = callsOf(relation).map(({ net, from, to, input, output, stage }) =>
    [identity(net), from, to, stageKey(stage), input.map(formKey), output.map(formKey)].join('|'),
  );
  return [calls.join(';'), relation.ports.map(formKey), relation.equations.map(formKey).sort()].join('#');
}
