/**
 * In the open net, no node has an id that another of its kind shows as its name, and no place hides an id that is a
 * parameter's name. Ids win in questions, so a name then means what shows it, in the app and in any file that it saves.
 */
import {
  respell,
  visibleName,
  type CompiledNet,
  type Named,
  type Net,
  type NetNode,
  type Renaming,
} from '../../../src/internal/model.ts';
import { parametersOf } from './conditions.ts';
import { idMaker } from './ids.ts';

/** From old ids to new ones. An id that is not listed stays. */
export type Moves = ReadonlyMap<string, string>;

export const NO_MOVES: Moves = new Map();

export function reversed(moves: Moves): Moves {
  return new Map(Array.from(moves, ([from, to]) => [to, from]));
}

export function countNames(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** Each node goes on showing the name that it showed. */
export function withIds(net: Net, moves: Moves): Net {
  if (moves.size === 0) return net;
  const idOf = (id: string): string => moves.get(id) ?? id;
  const moved = <Node extends NetNode>(node: Node): Node => {
    if (!moves.has(node.id)) return node;
    const [id, name] = [idOf(node.id), node.label || node.id];
    return { ...node, id, label: name === id ? undefined : name };
  };
  return {
    ...net,
    places: net.places.map(moved),
    transitions: net.transitions.map(moved),
    arcs: net.arcs.map((arc) => ({ ...arc, place: idOf(arc.place), transition: idOf(arc.transition) })),
  };
}

/** New ids for the nodes whose id would mislead: their own name where that is free. */
export function movesForClashes(net: Net): Moves {
  const parameters = new Set(Array.from(parametersOf(net), (name) => name.normalize()));
  const kinds = [net.places, net.transitions].map((nodes, kind) => {
    const shown = countNames(nodes.map(visibleName));
    const clashing = nodes.filter((node) => {
      const id = node.id.normalize();
      if (id === visibleName(node)) return shown.get(id) !== 1;
      return shown.has(id) || (kind === 0 && parameters.has(id));
    });
    return { shown, clashing, prefix: kind === 0 ? 'p' : 't' };
  });
  if (kinds.every(({ clashing }) => clashing.length === 0)) return NO_MOVES;

  const taken = new Set([...net.places, ...net.transitions].map(({ id }) => id));
  for (const { id } of kinds.flatMap(({ clashing }) => clashing)) taken.delete(id);
  const fresh = idMaker(net);
  const moves = new Map<string, string>();
  for (const { shown, clashing, prefix } of kinds) {
    for (const node of clashing) {
      const name = node.label || node.id;
      const id = shown.get(visibleName(node)) === 1 && !taken.has(name) ? name : fresh(prefix);
      taken.add(id);
      moves.set(node.id, id);
    }
  }
  return moves;
}

/** The ids that an edit replaced where they stood, leaving every arc as it was: a rename in the net's text. */
export function movesInPlace(before: Net, after: Net): Moves {
  const moves = new Map<string, string>();
  for (const kind of ['places', 'transitions'] as const) {
    if (before[kind].length !== after[kind].length) return NO_MOVES;
    const [old, now] = [before, after].map((net) => new Set(net[kind].map(({ id }) => id)));
    before[kind].forEach(({ id }, index) => {
      if (!now.has(id) && !old.has(after[kind][index].id)) moves.set(id, after[kind][index].id);
    });
  }
  if (moves.size === 0) return NO_MOVES;
  const arcsOf = ({ arcs }: Net): string =>
    arcs
      .map(({ kind, place, transition }) => JSON.stringify([kind, place, transition]))
      .sort()
      .join();
  return arcsOf(withIds(before, moves)) === arcsOf(after) ? moves : NO_MOVES;
}

export function chained(first: Moves, second: Moves): Moves {
  const origins = reversed(first);
  return new Map([...first, ...Array.from(second, ([from, to]) => [origins.get(from) ?? from, to] as const)]);
}

function successorsOf(before: readonly Named[], after: readonly Named[], moves: Moves): number[] {
  const positions = new Map(after.map(({ id }, index) => [id, index]));
  const takenOver = new Set(moves.values());
  return before.map(({ id }) =>
    takenOver.has(id) && !moves.has(id) ? -1 : (positions.get(moves.get(id) ?? id) ?? -1),
  );
}

/** What each place, transition and parameter has become. A parameter is renamed if a new one starts the same places. */
export function renamingBetween(before: CompiledNet, after: CompiledNet, moves: Moves): Renaming {
  const place = successorsOf(before.places, after.places, moves);
  const known = new Set(before.parameters.map(({ name }) => name));
  const positions = new Map(after.parameters.map(({ name }, index) => [name, index]));
  const parameter = before.parameters.map(
    ({ name, places }) =>
      positions.get(name) ??
      after.parameters.findIndex(
        (other) => !known.has(other.name) && `${other.places}` === `${places.map((each) => place[each])}`,
      ),
  );
  const transition = successorsOf(before.transitions, after.transitions, moves);
  return { before, after, successors: { place, transition, parameter } };
}

/** The same list if no question changes. */
export function respellAll(renaming: Renaming, questions: Net['questions']): Net['questions'] {
  const respelled = questions?.map((line) => respell(renaming, line));
  return respelled?.some((line, index) => line !== questions?.[index]) ? respelled : questions;
}
