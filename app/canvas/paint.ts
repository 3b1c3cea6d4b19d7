/** Puts shapes on a 2D context. */
import type { Palette } from '../scene/palette.ts';
import { BASELINE, type Shape, type Text } from '../scene/shape.ts';
import { FONT } from '../scene/text.ts';

export type Pen = CanvasRenderingContext2D;

function trace(pen: Pen, shape: Exclude<Shape, Text>): void {
  pen.beginPath();
  if (shape.kind === 'circle') pen.arc(shape.centre.x, shape.centre.y, shape.radius, 0, 2 * Math.PI);
  else if (shape.kind === 'box') {
    const { left, top, right, bottom } = shape.box;
    pen.roundRect(left, top, right - left, bottom - top, shape.corner);
  } else {
    pen.moveTo(shape.start.x, shape.start.y);
    for (const { to, via } of shape.steps) {
      if (via) pen.quadraticCurveTo(via.x, via.y, to.x, to.y);
      else pen.lineTo(to.x, to.y);
    }
    if (shape.closed) pen.closePath();
  }
}

export function paint(pen: Pen, shapes: readonly Shape[], palette: Palette): void {
  // Setting a font or a dash is slow, even to what it already is.
  let font = '';
  let dash: readonly number[] | undefined;
  pen.setLineDash([]);
  pen.lineJoin = 'round';
  for (const shape of shapes) {
    if (shape.kind === 'text') {
      const wanted = `${shape.bold ? 600 : 450} ${shape.size}px ${FONT}`;
      if (wanted !== font) pen.font = font = wanted;
      pen.textAlign = shape.fromStart ? 'left' : 'center';
      pen.fillStyle = palette[shape.ink];
      pen.fillText(shape.text, shape.at.x, shape.at.y + BASELINE * shape.size);
      continue;
    }
    trace(pen, shape);
    if (shape.fill) {
      pen.fillStyle = palette[shape.fill];
      pen.fill();
    }
    if (shape.stroke) {
      if (shape.dash !== dash) pen.setLineDash([...((dash = shape.dash) ?? [])]);
      pen.strokeStyle = palette[shape.stroke];
      pen.lineWidth = shape.width ?? 1;
      pen.stroke();
    }
  }
}
