import { paint, type Pen } from '../paint.ts';
import { PALETTES } from '../palette.ts';
import type { Figure } from './figure.ts';

/** Sharp on a slide. */
const PIXELS_A_UNIT = 3;
/** What every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;

export async function writePng({ shapes, box }: Figure): Promise<Blob> {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const scale = Math.min(
    PIXELS_A_UNIT,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
  });
  const pen = canvas.getContext('2d') as Pen;
  pen.fillStyle = PALETTES.light.paper;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  await document.fonts.ready;
  paint(pen, shapes, PALETTES.light, { x: -box.left * scale, y: -box.top * scale, zoom: scale });
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!image) throw new Error('The browser could not make an image of this size. Export it as SVG instead.');
  return image;
}
