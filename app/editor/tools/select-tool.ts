/** The pointer tool: select, move, bend and rename, and draw arcs from a node's rim. */
import type { Point } from '../../../src/internal/model.ts';
import { geometryOf, type ArcFigure, type NodeFigure } from '../../scene/net/geometry.ts';
import { labelBox } from '../../scene/net/labels.ts';
import { boxOf, centreOf, distanceToSegment, minus, plus } from '../../scene/plane.ts';
import { currentNet, edit } from '../../store/document.ts';
import { NOTHING, partOf, toggled, union } from '../../store/net/part.ts';
import { clearSelection, select, selection } from '../../store/selection.ts';
import { move, pinLabels, setBends } from '../edits/arrange.ts';
import { rounded } from '../edits/snap.ts';
import { wiring } from './arc-tool.ts';
import { reshaping, snapper, type Drag, type Pointer, type Press } from './gesture.ts';
import { itemOf, partIn } from './hit.ts';
import { placeNode } from './node-tool.ts';
import { editText, showPreview } from './tool.ts';

/** A bend that comes this near to the straight line goes. */
const STRAIGHT = 5;

function pick({ hit, shift }: Pointer): void {
  const item = itemOf(hit);
  if (item) select(toggled(shift ? selection() : NOTHING, item.kind, item.id));
  else if (!shift) clearSelection();
}

function boxing(start: Pointer): Drag {
  const before = selection();
  return {
    move({ point }) {
      const box = boxOf([start.point, point]);
      showPreview({ box });
      select(union(start.shift ? before : NOTHING, partIn(geometryOf(currentNet()), box)));
    },
    cancel: () => select(before),
  };
}

/** `handle` is the point that snaps. */
function moving(start: Pointer, handle: Point): Drag {
  const item = itemOf(start.hit);
  if (item && !selection()[item.kind].has(item.id)) pick(start);
  const part = selection();
  const snapped = snapper(part.nodes);
  return reshaping(part, (pointer) => {
    const { point, guides } = snapped(plus(handle, minus(pointer.point, start.point)), pointer);
    return { change: (net) => move(net, part, minus(point, handle)), guides };
  });
}

function movingLabel(start: Pointer, figure: NodeFigure): Drag {
  const part = partOf({ nodes: [figure.node.id] });
  const offset = minus(centreOf(labelBox(geometryOf(currentNet()), figure)), figure.centre);
  return reshaping(part, ({ point }) => ({
    change: (net) => pinLabels(net, part.nodes, rounded(plus(offset, minus(point, start.point)))),
  }));
}

/** Moves the bend with this index, or else a new one on the piece of the arc that was pressed. */
function bending(start: Pointer, { arc, from, to }: ArcFigure, existing?: number): Drag {
  const bends = arc.bends ?? [];
  const corners = [from.centre, ...bends, to.centre];
  const gaps = corners.slice(1).map((corner, at) => distanceToSegment(start.point, corners[at], corner));
  const index = existing ?? gaps.indexOf(Math.min(...gaps));
  const replaced = existing === undefined ? 0 : 1;
  const snapped = snapper();
  const { arcs } = partOf({ arcs: [arc.id] });
  select({ ...NOTHING, arcs });
  return reshaping(partOf({ nodes: [arc.transition] }), (pointer) => {
    const { point, guides } = snapped(pointer.point, pointer);
    const straight = distanceToSegment(point, corners[index], corners[index + 1 + replaced]) < STRAIGHT;
    return {
      change: (net) => setBends(net, arcs, bends.toSpliced(index, replaced, ...(straight ? [] : [point]))),
      guides,
    };
  });
}

export function pressToSelect(start: Pointer): Press {
  const { hit } = start;
  const click = (): void => pick(start);
  const write = (kind: 'label' | 'weight' | 'note', id: string) => (): void => {
    pick(start);
    if (!start.shift) editText({ kind, id });
  };
  switch (hit.kind) {
    case 'paper':
      return {
        click,
        doubleClick: () => placeNode(start.shift ? 'transition' : 'place', start),
        drag: () => boxing(start),
      };
    case 'node':
      return {
        click,
        doubleClick: write('label', hit.figure.node.id),
        drag: () => moving(start, hit.figure.centre),
      };
    case 'rim':
      return {
        click,
        doubleClick: write('label', hit.figure.node.id),
        drag: () => wiring(hit.figure, 'ordinary'),
      };
    case 'label':
      return { click: write('label', hit.figure.node.id), drag: () => movingLabel(start, hit.figure) };
    case 'arc':
      return {
        click,
        doubleClick: write('weight', hit.figure.arc.id),
        drag: () => bending(start, hit.figure),
      };
    case 'weight':
      return { click: write('weight', hit.figure.arc.id), drag: () => bending(start, hit.figure) };
    case 'bend': {
      const { id, bends = [] } = hit.figure.arc;
      const doubleClick = (): unknown =>
        edit((net) => setBends(net, new Set([id]), bends.toSpliced(hit.index, 1)));
      return { click, doubleClick, drag: () => bending(start, hit.figure, hit.index) };
    }
    case 'note':
      return {
        click,
        doubleClick: write('note', hit.figure.note.id),
        drag: () => moving(start, hit.figure.note.position),
      };
  }
}
