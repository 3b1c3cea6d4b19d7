/** Which place of one net is which of another. */
import { nameOf, type CompiledNet, type Named } from '../../net/compile.ts';
import { InputError } from '../../net/input-error.ts';

/** A place of either net, with its index in each; -1 where that net lacks it. */
export interface MatchedPlace {
  readonly name: string;
  readonly indices: readonly [first: number, second: number];
}

/** A label that several places share names none of them. */
function namesOf(nodes: readonly Named[]): string[] {
  const places = nodes.map(({ id, label }) => ({ id, label }));
  const uses = new Map<string, number>();
  for (const place of places) uses.set(nameOf(place), (uses.get(nameOf(place)) ?? 0) + 1);
  const names = places.map((place) => (uses.get(nameOf(place)) === 1 ? nameOf(place) : place.id));
  return new Set(names).size === names.length ? names : places.map(({ id }) => id);
}

function match(first: readonly string[], second: readonly string[]): MatchedPlace[] {
  const [inFirst, inSecond] = [first, second].map(
    (names) => new Map(names.map((name, index) => [name, index])),
  );
  return Array.from(new Set([...first, ...second]), (name) => ({
    name,
    indices: [inFirst.get(name) ?? -1, inSecond.get(name) ?? -1],
  }));
}

/**
 * By the names that people see. Where one net has no labels at all, its ids may stand for the other's ids instead.
 * Two labelled nets are never matched by id, since editors number their places alike.
 */
export function matchPlaces(first: CompiledNet, second: CompiledNet): MatchedPlace[] {
  const byName = match(namesOf(first.places), namesOf(second.places));
  const ids = ({ places }: CompiledNet): string[] => places.map(({ id }) => id);
  const byId = match(ids(first), ids(second));
  const unlabelled = [first, second].some(({ places }) =>
    places.every((place) => nameOf(place) === place.id),
  );
  const matched = unlabelled && byId.length < byName.length ? byId : byName;
  if (matched.length > 0 && matched.every(({ indices }) => indices.includes(-1))) {
    throw new InputError('the two nets have no place name in common, so their markings cannot be compared');
  }
  return matched;
}
