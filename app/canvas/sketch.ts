/** A net from far away, where labels and arrowheads would be specks: hairlines and small squares or dots. */
import { halfSize } from '../scene/geometry.ts';
import type { Look } from '../scene/look.ts';
import type { Ink, Palette } from '../scene/palette.ts';
import type { Figures } from '../scene/scene.ts';
import type { Pen } from './paint.ts';

const MOST_IN_DETAIL = { nodes: 350, arcs: 1500 };
const READABLE_ZOOM = 0.45;
/** More arcs than this only blacken the picture, so an even sample of them is drawn. */
const MOST_ARCS = 30_000;
/** In pixels. Below it, a circle looks like a square, which is far quicker to fill. */
const SMALLEST_CIRCLE = 2.5;

export function needsSketch({ nodes, arcs }: Figures, zoom: number): boolean {
  return zoom < READABLE_ZOOM && (nodes.length > MOST_IN_DETAIL.nodes || arcs.length > MOST_IN_DETAIL.arcs);
}

export function sketch(pen: Pen, { nodes, arcs }: Figures, look: Look, palette: Palette, zoom: number): void {
  let current: Ink | undefined;
  const dip = (ink: Ink): void => {
    if (ink !== current) pen.fillStyle = pen.strokeStyle = palette[(current = ink)];
  };
  // At most one pixel of the device wide, which takes the rasteriser's fast path.
  pen.lineWidth = 0.99 / zoom / devicePixelRatio;
  for (let index = 0; index < arcs.length; index += Math.ceil(arcs.length / MOST_ARCS)) {
    const { arc, from, to } = arcs[index];
    dip(look.arc(arc) ?? 'faded');
    pen.beginPath();
    pen.moveTo(from.centre.x, from.centre.y);
    for (const { x, y } of arc.bends ?? []) pen.lineTo(x, y);
    pen.lineTo(to.centre.x, to.centre.y);
    pen.stroke();
  }
  for (const figure of nodes) {
    const { role, enabled, tokens } = look.node(figure);
    const { x, y } = figure.centre;
    const half = Math.max(halfSize(figure.kind), 0.6 / zoom);
    dip(role ?? (enabled ? 'good' : tokens ? 'accent' : 'muted'));
    if (figure.kind === 'transition' || half * zoom < SMALLEST_CIRCLE) {
      pen.fillRect(x - half, y - half, 2 * half, 2 * half);
    } else {
      pen.beginPath();
      pen.arc(x, y, half, 0, 2 * Math.PI);
      if (role || tokens) pen.fill();
      else pen.stroke();
    }
  }
}
