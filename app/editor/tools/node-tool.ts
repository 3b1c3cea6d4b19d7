/** The place and transition tools, on empty paper. */
import type { NodeKind } from '../../scene/net/geometry.ts';
import { addNode } from '../edits/structure.ts';
import { snapper, type Pointer, type Press } from './gesture.ts';
import { add, showPreview } from './tool.ts';

export function placeNode(kind: NodeKind, pointer: Pointer): void {
  add((net) => addNode(net, kind, snapper()(pointer.point, pointer).point));
}

export function previewNode(kind: NodeKind, pointer: Pointer): void {
  const { point, guides } = snapper()(pointer.point, pointer);
  showPreview({ ghost: { kind, centre: point }, guides });
}

export function pressToPlace(kind: NodeKind, start: Pointer): Press {
  return {
    click: () => placeNode(kind, start),
    drag: () => ({
      move: (pointer) => previewNode(kind, pointer),
      complete: (pointer) => placeNode(kind, pointer),
    }),
  };
}
