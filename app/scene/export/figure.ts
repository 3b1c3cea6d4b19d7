/** The scene cut to size, for a file. */
import { InputError, type Net } from '../../../src/internal/model.ts';
import { geometryOf } from '../net/geometry.ts';
import type { Look } from '../net/look.ts';
import { paragraphShapes, sceneOf } from '../net/scene.ts';
import { enclosing, grown, type Box } from '../plane.ts';
import { boundsOf, type Shape } from '../shape.ts';
import { LABEL_SIZE, LINE_HEIGHT, textWidth } from '../text.ts';

export interface Figure {
  readonly shapes: readonly Shape[];
  readonly box: Box;
}

const MARGIN = 12;
const NARROWEST_CAPTION = 360;

function wrapped(text: string, width: number): string {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, LABEL_SIZE) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.join('\n');
}

export function framed(shapes: readonly Shape[]): Figure {
  return { shapes, box: grown(enclosing(shapes.map(boundsOf)), MARGIN) };
}

/** Each caption is a paragraph under the drawing. */
export function figureOf(net: Net, look: Look, captions: readonly string[] = []): Figure {
  const drawing = sceneOf(geometryOf(net), look);
  if (drawing.length === 0) throw new InputError('there is nothing to export: the drawing is empty');
  const { left, right, bottom } = enclosing(drawing.map(boundsOf));
  const text = captions
    .map((caption) => wrapped(caption, Math.max(NARROWEST_CAPTION, right - left)))
    .join('\n');
  return framed([
    ...drawing,
    ...(text ? paragraphShapes(text, { x: left, y: bottom + LINE_HEIGHT }, 'ink') : []),
  ]);
}

/** A coordinate, to a hundredth. */
export function short(number: number): number {
  return Math.round(number * 100) / 100;
}
