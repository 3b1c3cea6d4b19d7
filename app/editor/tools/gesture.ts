/** What the tools have in common. A drag only ever shows a preview: the net changes once, when it completes. */
import type { Net, Point } from '../../../src/internal/model.ts';
import { geometryOf } from '../../scene/net/geometry.ts';
import { contains } from '../../scene/plane.ts';
import { currentNet, edit } from '../../store/document.ts';
import { partOf, wholeOf, type Part } from '../../store/net/part.ts';
import { rounded, snap } from '../edits/snap.ts';
import { useViewport, visibleBox } from '../viewport.ts';
import type { Hit } from './hit.ts';
import { showPreview, useTool, type Preview } from './tool.ts';

export interface Pointer {
  /** On the paper. */
  readonly point: Point;
  readonly screen: Point;
  readonly hit: Hit;
  readonly shift: boolean;
  readonly alt: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  complete?(pointer: Pointer): void;
  cancel?(): void;
}

/** What a press will mean, once it is known which kind it is. */
export interface Press {
  /** A drag that it returns follows the pointer, with no button held, until the next click. */
  click?(): Drag | void;
  doubleClick?(): void;
  drag?(): Drag;
}

/** In pixels of the screen. */
const SNAP_MARGIN = 6;
/** Up to this many nodes, a drag redraws the whole net, so that every label makes way as it goes. */
const MOST_LIFTED_WHOLE = 80;

/** Snaps to the nodes in view, but for those that `skip` names. Alt turns it off. */
export function snapper(
  skip?: ReadonlySet<string>,
): (point: Point, pointer: Pointer) => { point: Point; guides: Preview['guides'] } {
  const view = visibleBox();
  const others = geometryOf(currentNet())
    .nodes.filter(({ node, centre }) => !skip?.has(node.id) && contains(view, centre))
    .map(({ centre }) => centre);
  return (wanted, { alt }) => {
    if (alt || !useTool.getState().snapping) return { point: rounded(wanted), guides: [] };
    const { point, inLineWith } = snap(wanted, others, SNAP_MARGIN / useViewport.getState().zoom);
    return { point, guides: inLineWith.map((other) => [other, point]) };
  };
}

function lift(net: Net, { nodes, notes }: Part): { lifted: Part; around: Net } {
  if (net.places.length + net.transitions.length <= MOST_LIFTED_WHOLE)
    return { lifted: wholeOf(net), around: net };
  const arcs = net.arcs.filter(({ place, transition }) => nodes.has(place) || nodes.has(transition));
  const reached = new Set([...nodes, ...arcs.flatMap(({ place, transition }) => [place, transition])]);
  const around = {
    places: net.places.filter(({ id }) => reached.has(id)),
    transitions: net.transitions.filter(({ id }) => reached.has(id)),
    arcs,
    notes: net.notes?.filter(({ id }) => notes.has(id)),
  };
  return { lifted: partOf({ nodes, notes, arcs: arcs.map(({ id }) => id) }), around };
}

/** A drag that changes the looks of `part` and of the arcs at its nodes. Each frame costs only that much. */
export function reshaping(
  part: Part,
  reshape: (pointer: Pointer) => { change: (net: Net) => Net; guides?: Preview['guides'] },
): Drag {
  const { lifted, around } = lift(currentNet(), part);
  return {
    move(pointer) {
      const { change, guides } = reshape(pointer);
      showPreview({ lifted, draft: change(around), guides });
    },
    complete: (pointer) => void edit(reshape(pointer).change),
  };
}
