/** A net from far away, where labels and arrowheads would be specks: hairlines and small squares or dots. */
import { boxAround } from '../plane.ts';
import type { Shape } from '../shape.ts';
import { halfSize } from './geometry.ts';
import type { Look } from './look.ts';
import type { Figures } from './scene.ts';

const MOST_IN_DETAIL = { nodes: 350, arcs: 1500 };
const READABLE_ZOOM = 0.45;
/** More arcs than this only blacken the picture, so an even sample of them is drawn. */
const MOST_ARCS = 30_000;
/** In pixels. Below it, a circle looks like a square, which is far quicker to fill. */
const SMALLEST_CIRCLE = 2.5;

export function needsSketch({ nodes, arcs }: Figures, zoom: number): boolean {
  return zoom < READABLE_ZOOM && (nodes.length > MOST_IN_DETAIL.nodes || arcs.length > MOST_IN_DETAIL.arcs);
}

export function sketchOf({ nodes, arcs }: Figures, look: Look, zoom: number): Shape[] {
  const shapes: Shape[] = [];
  // At most one pixel of the device wide, which takes the rasteriser's fast path.
  const width = 0.99 / zoom / devicePixelRatio;
  for (let index = 0; index < arcs.length; index += Math.ceil(arcs.length / MOST_ARCS)) {
    const { arc, from, to } = arcs[index];
    const steps = [...(arc.bends ?? []), to.centre].map((point) => ({ to: point }));
    shapes.push({ kind: 'path', start: from.centre, steps, stroke: look.arc(arc) ?? 'faded', width });
  }
  for (const figure of nodes) {
    const { role, enabled, tokens } = look.node(figure);
    const { kind, centre } = figure;
    const radius = Math.max(halfSize(kind), 0.6 / zoom);
    const ink = role ?? (enabled ? 'good' : tokens ? 'accent' : 'muted');
    if (kind === 'transition' || radius * zoom < SMALLEST_CIRCLE)
      shapes.push({ kind: 'box', box: boxAround(centre, radius), corner: 0, fill: ink });
    else if (role || tokens) shapes.push({ kind: 'circle', centre, radius, fill: ink });
    else shapes.push({ kind: 'circle', centre, radius, stroke: ink, width });
  }
  return shapes;
}
