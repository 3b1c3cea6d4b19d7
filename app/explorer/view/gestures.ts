/** Drag to pan, wheel or pinch to zoom, click to select, double-click to fold. */
import type { Point } from '../../../src/internal/model.ts';
import type { Surface } from './surface.ts';

export interface Actions {
  select(node: number | undefined): void;
  fold(node: number): void;
}

const CLICK_SLACK = 4;

function pointOf({ offsetX, offsetY }: MouseEvent): Point {
  return { x: offsetX, y: offsetY };
}

function apart(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Listens until the signal is aborted. */
export function listenForGestures(
  canvas: HTMLCanvasElement,
  surface: Surface,
  actions: Actions,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, Point>();
  let dragged = false;
  // The first click of two may move the view, so the second could land on another node.
  let clicked: number | undefined;
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => unknown,
  ): void => canvas.addEventListener(name, listener, { signal, passive: false });

  on('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    dragged = pointers.size > 1;
  });
  on('pointermove', (event) => {
    const [before, now] = [pointers.get(event.pointerId), pointOf(event)];
    if (!before) {
      canvas.style.cursor = surface.nodeAt(now) === undefined ? 'grab' : 'pointer';
      return;
    }
    dragged ||= apart(before, now) > CLICK_SLACK;
    if (!dragged) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((point) => point !== now);
    if (other) surface.zoom(apart(now, other) / (apart(before, other) || 1), other);
    surface.pan({ x: (now.x - before.x) / pointers.size, y: (now.y - before.y) / pointers.size });
  });
  on('pointerup', (event) => pointers.delete(event.pointerId));
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('click', (event) => {
    if (!dragged && event.detail < 2) actions.select((clicked = surface.nodeAt(pointOf(event))));
  });
  on('dblclick', (event) =>
    clicked === undefined ? surface.zoom(2, pointOf(event)) : actions.fold(clicked),
  );
  on('wheel', (event) => {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    // A trackpad's two fingers send small steps along both axes, and its pinch comes with Control.
    const isSwipe = !event.ctrlKey && unit === 1 && (event.deltaX !== 0 || Math.abs(event.deltaY) < 40);
    if (isSwipe) surface.pan({ x: -event.deltaX, y: -event.deltaY });
    else surface.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY * unit)) / 110), pointOf(event));
  });
}

export function listenOnMap(map: HTMLCanvasElement, surface: Surface, signal: AbortSignal): void {
  const look = (event: PointerEvent): void => {
    if (event.type === 'pointerdown') map.setPointerCapture(event.pointerId);
    if (map.hasPointerCapture(event.pointerId)) surface.lookAtMap(pointOf(event));
  };
  map.addEventListener('pointerdown', look, { signal });
  map.addEventListener('pointermove', look, { signal });
}
