/** The net for a text that calls each node by one word only: that word is the name on the drawing. */
import { visibleName, type Net, type NetNode } from '../../../src/internal/model.ts';
import { idMaker } from './ids.ts';
import { countNames, reversed, withIds, type Moves } from './naming.ts';

/** A node whose name another has too, as a name or as an id, keeps its id. */
function movesToNames(net: Net): Moves {
  const nodes = [...net.places, ...net.transitions];
  const shown = countNames(nodes.map(visibleName));
  const ids = new Set(nodes.map(({ id }) => id));
  return new Map(
    nodes.flatMap((node) =>
      node.label && !ids.has(node.label) && shown.get(visibleName(node)) === 1 ? [[node.id, node.label]] : [],
    ),
  );
}

/** For writing only: the questions are left as they are. */
export function asShown(net: Net): Net {
  return withIds(net, movesToNames(net));
}

/** Gives the nodes of a text that began as `asShown(drawn)` their ids again. */
export function withDrawnIds(typed: Net, drawn: Net): Net {
  const drawnIds = reversed(movesToNames(drawn));
  const nodes: NetNode[] = [...typed.places, ...typed.transitions];
  const moves = new Map(
    nodes.flatMap(({ id }) => (drawnIds.has(id) ? [[id, drawnIds.get(id) as string] as const] : [])),
  );
  // A new node may be named as a hidden id is.
  const returning = new Set(moves.values());
  const fresh = idMaker({ ...drawn, transitions: [...drawn.transitions, ...nodes] });
  for (const node of nodes) {
    if (returning.has(node.id) && !moves.has(node.id))
      moves.set(node.id, fresh('tokens' in node ? 'p' : 't'));
  }
  return withIds(typed, moves);
}
