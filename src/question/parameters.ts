/** Initial markings that name parameters, and the `where` conditions that limit them. */
import { and, isFalse, type Formula } from '../math/formula.ts';
import { compileNet, type CompiledNet } from '../net/compile.ts';
import { InputError } from '../net/input-error.ts';
import { exactCount } from '../net/limits.ts';
import type { Net } from '../net/net.ts';
import { parameterVariable } from '../net/variables.ts';
import { readComparison } from './comparison.ts';
import { readLogic, readName } from './condition.ts';
import { findPlace, unknownName } from './names.ts';
import { isName, Tokens, type Token } from './tokens.ts';

/** In a `where` condition every name is a parameter. */
function parseWhere(net: CompiledNet, text: string, variables: Map<string, number>): Formula {
  const tokens = new Tokens(text);
  const resolve = (name: Token): number => {
    const variable = variables.get(name.text);
    if (variable === undefined) throw unknownName(name, 'parameter', [...variables.keys()]);
    return parameterVariable(net, variable);
  };
  const condition = readLogic(tokens, () => readComparison(tokens, resolve));
  tokens.expectEnd();
  return condition;
}

export function emptyRange(): InputError {
  return new InputError('no value of the parameters meets the where condition');
}

/** The net as methods need it. Throws an `InputError` for a document that is no net. */
export function prepareNet(net: Net): CompiledNet {
  const compiled = compileNet(net);
  const variables = new Map(compiled.parameters.map(({ name }, index) => [name, index]));
  const where = and([
    compiled.where,
    ...(net.where ?? []).map((text) => parseWhere(compiled, text, variables)),
  ]);
  if (isFalse(where)) throw emptyRange();
  return { ...compiled, where };
}

/** Applies `x1=p, x2=3`. A `where` condition goes when none of its parameters is used any more. */
export function withInitial(net: Net, assignments: string): Net {
  const tokens = new Tokens(assignments);
  const places = net.places.slice();
  do {
    const place = findPlace(net, readName(tokens, 'place'));
    tokens.expect('=');
    const value = tokens.peek();
    if (!isName(value) && value.kind !== 'number')
      throw tokens.expected('a number or the name of a parameter');
    places[place] = {
      ...places[place],
      tokens: isName(value) ? tokens.next().text : exactCount(tokens.number(), value.location),
    };
  } while (tokens.take(','));
  tokens.expectEnd();

  const used = new Set(places.map((place) => place.tokens));
  const where = net.where?.filter((text) => {
    const names = new Tokens(text).all.filter(isName).map((token) => token.text);
    const [gone, kept] = [false, true].map((isUsed) => names.find((name) => used.has(name) === isUsed));
    if (gone === undefined || kept === undefined) return gone === undefined;
    throw new InputError(
      `this replaces ${gone}, but the net's condition "${text}" also limits ${kept}. Replace both, or fix ${gone} with a where condition`,
    );
  });
  return { ...net, places, ...(where && { where }) };
}

export function withWhere(net: Net, condition: string): Net {
  return { ...net, where: [...(net.where ?? []), condition] };
}
