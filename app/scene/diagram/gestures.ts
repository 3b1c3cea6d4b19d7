/** Drag to pan, wheel or pinch to zoom, click to select, double-click to fold. */
import type { Point } from '../../../src/internal/model.ts';
import { distance, minus } from '../plane.ts';
import { pinch, turnWheel } from '../steering.ts';
import type { Surface } from './surface.ts';

export interface Actions {
  select(node: number | undefined): void;
  setFolded(node: number, folded: boolean): void;
}

const CLICK_SLACK = 4;

function pointOf({ offsetX, offsetY }: MouseEvent): Point {
  return { x: offsetX, y: offsetY };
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
  // The first click of two may move the view or unfold the node, so the second goes by what the first found.
  let clicked: number | undefined;
  let wasFolded = false;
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
    dragged ||= distance(before, now) > CLICK_SLACK;
    if (!dragged) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((point) => point !== now);
    if (other) pinch(surface, before, now, other);
    else surface.panBy(minus(now, before));
  });
  on('pointerup', (event) => pointers.delete(event.pointerId));
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('click', (event) => {
    if (dragged || event.detail > 1) return;
    clicked = surface.nodeAt(pointOf(event));
    wasFolded = clicked !== undefined && surface.isFolded(clicked);
    actions.select(clicked);
  });
  on('dblclick', (event) =>
    clicked === undefined ? surface.zoomBy(2, pointOf(event)) : actions.setFolded(clicked, !wasFolded),
  );
  on('wheel', (event) => {
    event.preventDefault();
    turnWheel(surface, event, pointOf(event));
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
