/** Copying a part of a net, and pasting it into any net. */
import { nameOf, validateNet, type Net, type NetNode, type Point } from '../../../src/internal/model.ts';
import { namesIn, parametersOf, withoutStaleConditions } from '../../store/net/conditions.ts';
import { idMaker } from '../../store/net/ids.ts';
import { wholeOf, type Part } from '../../store/net/part.ts';
import { move } from './arrange.ts';
import type { Added } from './structure.ts';

const CLIP_VERSION = 1;

/** The part's nodes and notes, and every arc between those nodes. */
export function clipOf(net: Net, { nodes, notes }: Part): Net {
  return withoutStaleConditions({
    places: net.places.filter(({ id }) => nodes.has(id)),
    transitions: net.transitions.filter(({ id }) => nodes.has(id)),
    arcs: net.arcs.filter(({ place, transition }) => nodes.has(place) && nodes.has(transition)),
    notes: net.notes?.filter(({ id }) => notes.has(id)),
    where: net.where,
  });
}

/** A copy has its original's time and rates, but is not that node to ProM or WoPeD, and not in its final marking. */
function asCopy({ elements, attributes }: NonNullable<NetNode['foreign']>): NetNode['foreign'] {
  return {
    attributes,
    elements: elements?.map((xml) => xml.replace(/ localNodeID="[^"]*"|<operator [^>]*\/>/g, '')),
  };
}

/** A node keeps its id and label where they are free. Otherwise it gets the next number: `fork1` becomes `fork2`. */
export function paste(net: Net, clip: Net, by: Point): Added {
  const all = (of: Net): NetNode[] => [...of.places, ...of.transitions];
  const taken = new Set(all(net).flatMap(({ id, label }) => [id, label]));
  for (const { id } of [...net.arcs, ...(net.notes ?? [])]) taken.add(id);
  const fresh = idMaker({ ...net, transitions: [...net.transitions, ...all(clip)] });
  const free = (name: string): string => (taken.has(name) ? fresh(name.replace(/\d+$/, '') || 'n') : name);
  const ids = new Map(all(clip).map(({ id }) => [id, free(id)]));
  const idOf = (id: string): string => ids.get(id) as string;
  const renamed = <Node extends NetNode>(node: Node): Node => ({
    ...node,
    id: idOf(node.id),
    ...(node.foreign && idOf(node.id) !== node.id && { foreign: asCopy(node.foreign) }),
    ...(node.label && { label: node.label === node.id ? idOf(node.id) : free(nameOf(node)) }),
  });

  const moved = move(clip, wholeOf(clip), by);
  const copy: Net = {
    places: moved.places.map(renamed),
    transitions: moved.transitions.map(renamed),
    arcs: moved.arcs.map((arc) => ({
      ...arc,
      id: fresh('a'),
      place: idOf(arc.place),
      transition: idOf(arc.transition),
    })),
    notes: moved.notes?.map((note) => ({ ...note, id: fresh('note') })),
  };
  // A parameter that the net already has keeps the range that it has there.
  const known = parametersOf(net);
  const where = clip.where?.filter((text) => !namesIn(clip, text).some((name) => known.has(name)));
  const joined = {
    ...net,
    places: [...net.places, ...copy.places],
    transitions: [...net.transitions, ...copy.transitions],
    arcs: [...net.arcs, ...copy.arcs],
    ...(copy.notes?.length && { notes: [...(net.notes ?? []), ...copy.notes] }),
    ...(where?.length && { where: [...(net.where ?? []), ...where] }),
  };
  return { net: joined, part: wholeOf(copy) };
}

export function writeClip(clip: Net): string {
  return JSON.stringify({ version: CLIP_VERSION, net: clip });
}

/** Undefined for anything that `writeClip` did not write. */
export function readClip(text: string): Net | undefined {
  try {
    const { version, net } = JSON.parse(text) as { version: number; net: Net };
    validateNet(net);
    return version === CLIP_VERSION ? net : undefined;
  } catch {
    return undefined;
  }
}
