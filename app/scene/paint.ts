/** Puts shapes on a 2D context. */
import type { Camera } from './camera.ts';
import type { Ink, Palette } from './palette.ts';
import { BASELINE, type Shape, type Text } from './shape.ts';
import { FONT, MONO_FONT } from './text.ts';

export type Pen = CanvasRenderingContext2D;

function trace(pen: Pen, shape: Exclude<Shape, Text>): void {
  pen.beginPath();
  if (shape.kind === 'circle') pen.arc(shape.centre.x, shape.centre.y, shape.radius, 0, 2 * Math.PI);
  else if (shape.kind === 'box') {
    const { left, top, right, bottom } = shape.box;
    pen.roundRect(left, top, right - left, bottom - top, shape.corner);
  } else {
    pen.moveTo(shape.start.x, shape.start.y);
    for (const { to, via, andVia } of shape.steps) {
      if (via && andVia) pen.bezierCurveTo(via.x, via.y, andVia.x, andVia.y, to.x, to.y);
      else if (via) pen.quadraticCurveTo(via.x, via.y, to.x, to.y);
      else pen.lineTo(to.x, to.y);
    }
    if (shape.closed) pen.closePath();
  }
}

/** With no camera, the shapes are in pixels of the screen. */
export function paint(
  pen: Pen,
  shapes: readonly Shape[],
  palette: Palette,
  { x, y, zoom }: Pick<Camera, 'x' | 'y' | 'zoom'> = { x: 0, y: 0, zoom: 1 },
): void {
  // Setting a font, a dash or a colour is slow, even to what it already is.
  const now: { font?: string; dash?: readonly number[]; fill?: Ink; stroke?: Ink; opacity?: number } = {};
  pen.save();
  pen.transform(zoom, 0, 0, zoom, x, y);
  pen.lineJoin = 'round';
  for (const shape of shapes) {
    const fill = shape.kind === 'text' ? shape.ink : shape.fill;
    if (fill && fill !== now.fill) pen.fillStyle = palette[(now.fill = fill)];
    const opacity = shape.kind === 'text' ? undefined : shape.opacity;
    if (opacity !== now.opacity) pen.globalAlpha = (now.opacity = opacity) ?? 1;
    if (shape.kind === 'text') {
      const font = `${shape.bold ? 600 : 450} ${shape.size}px ${shape.mono ? MONO_FONT : FONT}`;
      if (font !== now.font) pen.font = now.font = font;
      pen.textAlign = shape.fromStart ? 'left' : 'center';
      pen.fillText(shape.text, shape.at.x, shape.at.y + BASELINE * shape.size);
    } else if (shape.kind === 'box' && fill && !shape.corner && !shape.stroke) {
      // A sketch has thousands of these, and this is far quicker than a path.
      const { left, top, right, bottom } = shape.box;
      pen.fillRect(left, top, right - left, bottom - top);
    } else {
      trace(pen, shape);
      if (fill) pen.fill();
      if (!shape.stroke) continue;
      if (shape.dash !== now.dash) pen.setLineDash([...((now.dash = shape.dash) ?? [])]);
      if (shape.stroke !== now.stroke) pen.strokeStyle = palette[(now.stroke = shape.stroke)];
      pen.lineWidth = shape.width ?? 1;
      pen.stroke();
    }
  }
  pen.restore();
}
