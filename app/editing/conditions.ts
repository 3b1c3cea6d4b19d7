/** The `where` conditions of a net, kept in step with its parameters. */
import { isName, Tokens, type Net } from '../../src/internal/model.ts';

export function parametersOf(net: Net): Set<string> {
  return new Set(net.places.flatMap(({ tokens }) => (typeof tokens === 'string' ? [tokens] : [])));
}

export function namesIn(condition: string): string[] {
  return new Tokens(condition).all.filter(isName).map(({ text }) => text);
}

/** A condition goes when the last place that starts with one of its parameters does. */
export function withoutStaleConditions(net: Net): Net {
  if (!net.where?.length) return net;
  const parameters = parametersOf(net);
  return { ...net, where: net.where.filter((text) => namesIn(text).every((name) => parameters.has(name))) };
}

/** From conditions with commas between them. */
export function withConditions(net: Net, text: string): Net {
  if (text === conditionsText(net)) return net;
  const where = (text.match(/(?:"(?:[^"\\]|\\.)*"|[^,])+/g) ?? []).map((condition) => condition.trim());
  return { ...net, where: where.filter(Boolean) };
}

export function conditionsText(net: Net): string {
  return net.where?.join(', ') ?? '';
}
