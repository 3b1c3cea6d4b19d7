/**
 * Keeps panning and zooming smooth when the resting picture is slow to paint: the last one is moved and stretched
 * as a bitmap, and painted anew only now and then, and when the view comes to rest.
 */
import type { Layer } from 'konva/lib/Layer.js';
import type { Pen } from '../../scene/paint.ts';
import { useViewport, type Viewport } from '../viewport.ts';
import { paintResting } from './layers.ts';

/** A picture that takes longer than this leaves no room in a frame for anything else. */
const SLOW_MILLISECONDS = 11;
/** While the view moves, a slow picture may take one part in this many of the time. */
const SHARE = 12;
const REST_MILLISECONDS = 120;

let painted: { view: Viewport; time: number } | undefined;
let cost = 0;
let atRest: ReturnType<typeof setTimeout> | undefined;

export function paintAndTime(pen: Pen): void {
  const time = performance.now();
  painted = { view: useViewport.getState(), time };
  clearTimeout(atRest);
  pen.canvas.style.transform = '';
  paintResting(pen, painted.view);
  // The browser fills the pixels after this returns, and before the next task.
  setTimeout(() => (cost = performance.now() - time));
}

export function followView(layer: Layer): void {
  if (!painted || cost < SLOW_MILLISECONDS || performance.now() - painted.time > SHARE * cost)
    return void layer.batchDraw();
  const [{ x, y, zoom }, before] = [useViewport.getState(), painted.view];
  const scale = zoom / before.zoom;
  const { style } = layer.getNativeCanvasElement();
  style.transformOrigin = '0 0';
  style.transform = `translate(${x - before.x * scale}px, ${y - before.y * scale}px) scale(${scale})`;
  clearTimeout(atRest);
  atRest = setTimeout(() => layer.batchDraw(), REST_MILLISECONDS);
}
