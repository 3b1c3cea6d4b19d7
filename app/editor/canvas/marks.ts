/** What the editor draws over the net: the selection, handles, guides and what a drag is about to make. */
import { lineShapes } from '../../scene/net/arc-shapes.ts';
import { bodyOf, rimPoint, type ArcFigure, type NodeFigure } from '../../scene/net/geometry.ts';
import { outlineShape } from '../../scene/net/node-shapes.ts';
import { routeOf } from '../../scene/net/route.ts';
import type { Figures } from '../../scene/net/scene.ts';
import { grown } from '../../scene/plane.ts';
import { polyline, type Shape } from '../../scene/shape.ts';
import type { Part } from '../../store/net/part.ts';
import type { Hit } from '../tools/hit.ts';
import type { Preview, Wire } from '../tools/tool.ts';

/** Of more selected nodes and arcs than this, only the nodes are marked, and plainly. */
const MOST_IN_DETAIL = 500;

function arcMarks(figure: ArcFigure, pixel: number): Shape[] {
  const { start, steps } = routeOf(figure);
  const handle = {
    kind: 'circle',
    radius: 4.5 * pixel,
    fill: 'paper',
    stroke: 'accent',
    width: 1.5 * pixel,
  } as const;
  return [
    { kind: 'path', start, steps, stroke: 'halo', width: 3 + 4 * pixel },
    ...(figure.arc.bends ?? []).map((centre) => ({ ...handle, centre })),
  ];
}

export function selectionMarks(figures: Figures, part: Part, pixel: number): Shape[] {
  const nodes = figures.nodes.filter(({ node }) => part.nodes.has(node.id));
  const arcs = figures.arcs.filter(({ arc }) => part.arcs.has(arc.id));
  if (nodes.length + arcs.length > MOST_IN_DETAIL) {
    return nodes.map((node) => ({ kind: 'box', box: grown(bodyOf(node), pixel), corner: 0, fill: 'halo' }));
  }
  const outline = { stroke: 'accent', width: 1.75 * pixel, fill: 'wash' } as const;
  return [
    ...arcs.flatMap((figure) => arcMarks(figure, pixel)),
    ...nodes.map((node) => outlineShape(node, outline, 2 + 3 * pixel)),
    ...figures.notes
      .filter(({ note }) => part.notes.has(note.id))
      .map(({ bounds }): Shape => ({ kind: 'box', box: grown(bounds, 5), corner: 4, ...outline })),
  ];
}

/** The band that an arc can be pulled from. */
function rimMark(node: NodeFigure, ink: 'halo' | 'wash', pixel: number): Shape {
  return outlineShape(node, { stroke: ink, width: 3 + 7 * pixel }, 3.5 * pixel - 0.5);
}

export function hoverMarks(hit: Hit | undefined, pixel: number): Shape[] {
  if (hit?.kind === 'rim' || hit?.kind === 'node')
    return [rimMark(hit.figure, hit.kind === 'rim' ? 'halo' : 'wash', pixel)];
  return hit?.kind === 'arc' || hit?.kind === 'bend' ? arcMarks(hit.figure, pixel) : [];
}

function wireShapes({ from, to, style }: Wire): Shape[] {
  const aim = 'centre' in to ? to.centre : to;
  const ends = [rimPoint(from, aim), 'centre' in to ? rimPoint(to, from.centre) : to];
  // The ring of an inhibitor arc is at the transition, whichever end it is drawn from.
  const [start, end] = style === 'inhibitor' && from.kind === 'transition' ? ends.toReversed() : ends;
  return lineShapes({ start, steps: [{ to: end }] }, style === 'ordinary' ? 'input' : style, {
    stroke: 'accent',
    width: 1.6,
  });
}

export function previewMarks({ box, guides = [], wires = [], ghost }: Preview, pixel: number): Shape[] {
  return [
    ...guides.map((ends) => polyline(ends, { stroke: 'guide', width: pixel, dash: [4 * pixel, 4 * pixel] })),
    ...wires.flatMap(wireShapes),
    ...(ghost ? [outlineShape(ghost, { stroke: 'accent', fill: 'wash', width: 1.6 })] : []),
    ...(box ? [{ kind: 'box', box, corner: 0, stroke: 'accent', fill: 'wash', width: pixel } as const] : []),
  ];
}
