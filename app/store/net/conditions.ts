/** The `where` conditions of a net, kept in step with its parameters. */
import {
  namesInWhere,
  quoteName,
  Tokens,
  withReplacements,
  type Marking,
  type Net,
} from '../../../src/internal/model.ts';

export function parametersOf(net: Net): Set<string> {
  return new Set(net.places.flatMap(({ tokens }) => (typeof tokens === 'string' ? [tokens] : [])));
}

export function namesIn(net: Net, condition: string): string[] {
  return namesInWhere(net, condition).map(({ text }) => text);
}

/** Where the places that started with one parameter now start with a new one, it takes over the conditions. */
export function withRenamedParameter(before: Net, after: Net): Net {
  const [old, now] = [before, after].map(parametersOf);
  const gone = [...old].filter((name) => !now.has(name));
  const added = [...now].filter((name) => !old.has(name));
  if (!after.where || gone.length !== 1 || added.length !== 1) return after;
  const where = after.where.map((condition) =>
    withReplacements(
      condition,
      namesInWhere(before, condition)
        .filter(({ text }) => text === gone[0])
        .map(({ from, to, factor }) => ({ from, to, text: (factor ? '*' : '') + quoteName(added[0]) })),
    ),
  );
  return { ...after, where };
}

/** A condition goes when the last place that starts with one of its parameters does. */
export function withoutStaleConditions(net: Net): Net {
  if (!net.where?.length) return net;
  const parameters = parametersOf(net);
  return {
    ...net,
    where: net.where.filter((text) => namesIn(net, text).every((name) => parameters.has(name))),
  };
}

/** From conditions with commas between them. */
export function withConditions(net: Net, text: string): Net {
  if (text === conditionsText(net)) return net;
  const where: string[] = [];
  let [depth, start] = [0, 0];
  for (const token of new Tokens(text).all) {
    const sign = token.kind === 'symbol' ? token.text : '';
    depth += sign === '(' ? 1 : sign === ')' ? -1 : 0;
    if (token.kind !== 'end' && (sign !== ',' || depth > 0)) continue;
    where.push(text.slice(start, token.from).trim());
    start = token.to;
  }
  return { ...net, where: where.filter(Boolean) };
}

export function conditionsText(net: Net): string {
  return net.where?.join(', ') ?? '';
}

export function withMarking(net: Net, marking: Marking): Net {
  return withoutStaleConditions({
    ...net,
    places: net.places.map((place, index) => ({ ...place, tokens: marking[index] })),
  });
}
