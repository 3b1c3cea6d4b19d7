/** Drawing an arc. It ends on a node of the other kind, which is made if there is none. */
import type { Net } from '../../../src/internal/model.ts';
import { bodyOf, geometryOf, otherKind, PLACE_RADIUS, type NodeFigure } from '../../scene/net/geometry.ts';
import { between, distance, encloses } from '../../scene/plane.ts';
import { currentNet } from '../../store/document.ts';
import { freeSpot, rounded } from '../edits/snap.ts';
import { connect, extend, type Added, type ArcStyle } from '../edits/structure.ts';
import { reveal, visibleBox } from '../viewport.ts';
import { snapper, type Drag, type Pointer, type Press } from './gesture.ts';
import { nodeOf } from './hit.ts';
import { add, showPreview, type Preview } from './tool.ts';

/** A new node any nearer would touch the one that the arc starts from. */
const SHORTEST = 2.4 * PLACE_RADIUS;

export function wiring(from: NodeFigure, style: ArcStyle): Drag {
  const snapped = snapper();
  const kind = otherKind(from.kind);
  const { id } = from.node;

  const outcome = (pointer: Pointer): { preview: Preview; change?: (net: Net) => Added } => {
    const to = nodeOf(pointer.hit);
    if (to?.kind === kind) {
      const preview = { wires: [{ from, to, style }], hover: { kind: 'rim', figure: to } as const };
      return { preview, change: (net) => connect(net, id, to.node.id, style) };
    }
    if (to && to !== from) {
      // Two of a kind cannot be joined, so one of the other kind goes between them.
      const centres = geometryOf(currentNet())
        .nodes.filter((node) => node !== from && node !== to)
        .map(({ centre }) => centre);
      const ghost = { kind, centre: freeSpot(rounded(between(from.centre, to.centre)), centres) };
      const [first, second] =
        from.kind === 'place' ? [style, 'ordinary' as const] : ['ordinary' as const, style];
      const wires = [
        { from, to: ghost, style: first },
        { from: ghost, to, style: second },
      ];
      return { preview: { ghost, wires }, change: (net) => extend(net, id, ghost.centre, style, to.node.id) };
    }
    if (distance(from.centre, pointer.point) < SHORTEST)
      return { preview: to ? {} : { wires: [{ from, to: pointer.point, style }] } };
    const { point, guides } = snapped(pointer.point, pointer);
    const ghost = { kind, centre: point };
    return {
      preview: { ghost, guides, wires: [{ from, to: ghost, style }] },
      change: (net) => extend(net, id, point, style),
    };
  };

  return {
    move: (pointer) => showPreview(outcome(pointer).preview),
    complete(pointer) {
      const { change, preview } = outcome(pointer);
      if (change) add(change);
      // The pointer may have left the canvas.
      if (preview.ghost && !encloses(visibleBox(), bodyOf(preview.ghost))) reveal(bodyOf(preview.ghost));
    },
  };
}

/** With an arc tool: drag from anywhere on a node, or click one end and then the other. */
export function pressToWire(from: NodeFigure, style: ArcStyle): Press {
  return { click: () => wiring(from, style), drag: () => wiring(from, style) };
}
