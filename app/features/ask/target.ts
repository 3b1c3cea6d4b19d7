/** A target set place by place, and its question text, in both directions. */
import {
  conjuncts,
  printMarking,
  spell,
  type CompiledNet,
  type Formula,
} from '../../../src/internal/model.ts';

export interface Demand {
  readonly relation: '=' | '>=';
  readonly count: bigint;
}

/** By place index. A place that is left out may hold any number. */
export type Target = ReadonlyMap<number, Demand>;

function demandOf(formula: Formula): [variable: number, demand: Demand] | undefined {
  if ((formula.kind !== 'equal' && formula.kind !== 'atMost') || formula.sum.length !== 1) return undefined;
  const [{ variable, factor }] = formula.sum;
  if (formula.kind === 'atMost' && factor < 0n) return [variable, { relation: '>=', count: -formula.bound }];
  const exact = formula.kind === 'equal' || formula.bound === 0n;
  return exact ? [variable, { relation: '=', count: formula.bound }] : undefined;
}

/** Undefined if the condition says more than one field on each place can. */
export function targetOf(net: CompiledNet, condition: Formula): Target | undefined {
  const target = new Map<number, Demand>();
  for (const part of conjuncts(condition)) {
    const entry = demandOf(part);
    if (!entry || entry[0] >= net.places.length || target.has(entry[0])) return undefined;
    target.set(...entry);
  }
  return target;
}

export function questionFor(net: CompiledNet, target: Target): string {
  const demands = [...target].sort(([first], [second]) => first - second);
  if (demands.length === 0) return 'reach true';
  if (demands.length === net.places.length && demands.every(([, { relation }]) => relation === '='))
    return `reach ${printMarking(
      net,
      demands.map(([, { count }]) => Number(count)),
    )}`;
  const parts = demands.map(
    ([place, { relation, count }]) => `${spell(net.places, place)} ${relation} ${count}`,
  );
  return `reach ${parts.join(' and ')}`;
}
