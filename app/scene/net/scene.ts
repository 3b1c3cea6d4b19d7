/** One list of shapes for the screen and for every export, so that they cannot differ. */
import type { Point } from '../../../src/internal/model.ts';
import type { Ink } from '../palette.ts';
import { overlaps, type Box } from '../plane.ts';
import type { Shape } from '../shape.ts';
import { LABEL_SIZE, LINE_HEIGHT, linesOf } from '../text.ts';
import { arcShapes } from './arc-shapes.ts';
import type { Geometry } from './geometry.ts';
import type { Look } from './look.ts';
import { nodeShapes } from './node-shapes.ts';

export type Figures = Pick<Geometry, 'nodes' | 'arcs' | 'notes'>;

export function figuresIn({ nodes, arcs, notes }: Figures, box: Box): Figures {
  const seen = ({ bounds }: { bounds: Box }): boolean => overlaps(bounds, box);
  return { nodes: nodes.filter(seen), arcs: arcs.filter(seen), notes: notes.filter(seen) };
}

export function paragraphShapes(text: string, { x, y }: Point, ink: Ink): Shape[] {
  return linesOf(text).map((line, index) => ({
    kind: 'text',
    text: line,
    at: { x, y: y + (index + 0.5) * LINE_HEIGHT },
    size: LABEL_SIZE,
    ink,
    fromStart: true,
  }));
}

/** From the back to the front. */
export function sceneOf(geometry: Geometry, look: Look, figures: Figures = geometry): Shape[] {
  return [
    ...figures.notes.flatMap(({ note }) => paragraphShapes(note.text, note.position, 'muted')),
    ...figures.arcs.flatMap((figure) => arcShapes(figure, look.arc(figure.arc))),
    ...figures.nodes.flatMap((figure) => nodeShapes(geometry, figure, look.node(figure))),
  ];
}
