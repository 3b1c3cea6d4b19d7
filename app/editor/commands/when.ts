/** When the drawing's commands apply. */
import type { Arc } from '../../../src/internal/model.ts';
import { currentNet } from '../../store/document.ts';
import type { Part } from '../../store/net/part.ts';
import { selection } from '../../store/selection.ts';
import { canEdit } from '../tools/tool.ts';

/** The fields of a command that changes the net, if the selection passes the test. */
export function editing(test: (part: Part) => boolean = () => true): { edits: true; enabled(): boolean } {
  return { edits: true, enabled: () => canEdit() && test(selection()) };
}

export function someArc(test: (arc: Arc) => boolean): (part: Part) => boolean {
  return ({ arcs }) => arcs.size > 0 && currentNet().arcs.some((arc) => arcs.has(arc.id) && test(arc));
}

export function canMove({ nodes, notes }: Part): boolean {
  return nodes.size + notes.size > 0;
}
