/** Edits of labels, tokens, capacities, weights and notes, from the text that the user typed. */
import {
  exactCount,
  InputError,
  nameOf,
  quoteName,
  type Net,
  type NetNode,
  type Place,
} from '../../../src/internal/model.ts';
import { withoutStaleConditions, withRenamedParameter } from '../../store/net/conditions.ts';
import { partOf, type Part } from '../../store/net/part.ts';
import { changeArcs, remove } from './structure.ts';

function readCount(text: string, least: number, complaint: string): number {
  const count = /^\d+$/.test(text.trim()) ? exactCount(BigInt(text.trim())) : -1;
  if (count < least) throw new InputError(complaint);
  return count;
}

export function changeNodes(
  net: Net,
  ids: ReadonlySet<string>,
  change: (node: NetNode) => Partial<NetNode>,
): Net {
  const apply = <Node extends NetNode>(node: Node): Node =>
    ids.has(node.id) ? { ...node, ...change(node) } : node;
  return { ...net, places: net.places.map(apply), transitions: net.transitions.map(apply) };
}

function changePlaces(net: Net, ids: ReadonlySet<string>, change: (place: Place) => Partial<Place>): Net {
  const places = net.places.map((before) => {
    if (!ids.has(before.id)) return before;
    const place = { ...before, ...change(before) };
    if (typeof place.tokens === 'number' && place.tokens > (place.capacity ?? Infinity)) {
      throw new InputError(
        `${nameOf(place)} cannot hold ${place.tokens} tokens with a capacity of ${place.capacity}`,
      );
    }
    return place;
  });
  return withoutStaleConditions(withRenamedParameter(net, { ...net, places }));
}

/** With no text, the node shows its id again. `edit` makes the questions follow. */
export function rename(net: Net, id: string, text: string): Net {
  const label = text.trim();
  return changeNodes(net, new Set([id]), (node) =>
    label === nameOf(node) ? {} : { label: label === '' || label === id ? undefined : label },
  );
}

/** A number, or the name of a parameter. */
export function setTokens(net: Net, ids: ReadonlySet<string>, text: string): Net {
  const typed = text.trim() || '0';
  if (typed === 'ω') throw new InputError('For any number of tokens, give a name such as n');
  const tokens =
    quoteName(typed) === typed
      ? typed
      : readCount(typed, 0, 'Tokens are a whole number, or a name such as n');
  return changePlaces(net, ids, () => ({ tokens }));
}

/** With no text, there is no limit. */
export function setCapacity(net: Net, ids: ReadonlySet<string>, text: string): Net {
  const capacity = text.trim()
    ? readCount(text, 0, 'A capacity is a whole number, or empty for no limit')
    : undefined;
  return changePlaces(net, ids, () => ({ capacity }));
}

export function setWeight(net: Net, ids: ReadonlySet<string>, text: string): Net {
  const weight = readCount(text.trim() || '1', 1, 'A weight is a whole number of at least 1');
  return changeArcs(net, ids, (arc) => ({ ...arc, weight }));
}

/** Arcs count only in a part with no nodes, since a box around places takes the arcs between them too. */
export function setCount(net: Net, { nodes, arcs }: Part, text: string): Net {
  return nodes.size > 0 ? setTokens(net, nodes, text) : setWeight(net, arcs, text);
}

export function stepCount(net: Net, { nodes, arcs }: Part, by: 1 | -1): Net {
  if (nodes.size === 0)
    return changeArcs(net, arcs, (arc) => ({ ...arc, weight: Math.max(1, arc.weight + by) }));
  return changePlaces(net, nodes, ({ tokens }) =>
    typeof tokens === 'number' ? { tokens: Math.max(0, tokens + by) } : {},
  );
}

/** A note with no text goes. */
export function setNoteText(net: Net, id: string, text: string): Net {
  if (!text.trim()) return remove(net, partOf({ notes: [id] }));
  return {
    ...net,
    notes: net.notes?.map((note) => (note.id === id ? { ...note, text: text.trimEnd() } : note)),
  };
}
