/** Values for a net's parameters, to start the token game from. */
import { holds, InputError, printFormula, type CompiledNet } from '../../src/internal/model.ts';

const SUGGESTED_UP_TO = 1000;

function allows(net: CompiledNet, values: readonly number[]): boolean {
  return holds(net.where, [...net.initial, ...values]);
}

/** The least value above 0 that all the parameters may share, if there is a small one. */
export function suggestedValues(net: CompiledNet): number[] {
  const all = (value: number): number[] => net.parameters.map(() => value);
  for (let value = 1; value <= SUGGESTED_UP_TO; value++) if (allows(net, all(value))) return all(value);
  return all(0);
}

export function readValues(net: CompiledNet, texts: readonly string[]): number[] {
  const values = texts.map((text, index) => {
    if (/^\s*\d+\s*$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
    throw new InputError(`${net.parameters[index].name} must be a whole number`);
  });
  if (!allows(net, values)) throw new InputError(`The values must meet ${printFormula(net, net.where)}`);
  return values;
}
