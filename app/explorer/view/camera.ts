/** Which part of a layout is in view. */
import type { Point } from '../../../src/internal/model.ts';
import type { Box } from './layout.ts';

export interface Camera {
  /** The point of the layout in the middle of the view. */
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A camera at work: a point of the layout is at `(point - corner) * scale` in the view. */
export interface Projection {
  readonly scale: Point;
  readonly box: Box;
}

/** Below this zoom, nodes are dots. */
export const LEGIBLE = 0.4;
const MARGIN = 38;

function fitScales({ left, top, right, bottom }: Box, { width, height }: Size): Point {
  const share = (room: number, extent: number): number =>
    Math.max(room - 2 * MARGIN, room * 0.85, 1) / extent;
  return { x: share(width, right - left), y: share(height, bottom - top) };
}

/**
 * A large tree is thousands of times as broad as it is deep, and would shrink to a line. So once the nodes are
 * dots, each axis stops shrinking when the whole of it is in view.
 */
export function project(camera: Camera, bounds: Box, size: Size): Projection {
  const fit = fitScales(bounds, size);
  const [x, y] = [fit.x, fit.y].map((whole) => Math.max(camera.zoom, Math.min(whole, LEGIBLE)));
  const [halfWidth, halfHeight] = [size.width / 2 / x, size.height / 2 / y];
  return {
    scale: { x, y },
    box: {
      left: camera.x - halfWidth,
      right: camera.x + halfWidth,
      top: camera.y - halfHeight,
      bottom: camera.y + halfHeight,
    },
  };
}

export function toLayout({ scale, box }: Projection, point: Point): Point {
  return { x: box.left + point.x / scale.x, y: box.top + point.y / scale.y };
}

export function fitted(bounds: Box, size: Size, closest: number): Camera {
  const { x, y } = fitScales(bounds, size);
  return {
    x: (bounds.left + bounds.right) / 2,
    y: (bounds.top + bounds.bottom) / 2,
    zoom: Math.min(x, y, closest),
  };
}

/** The point of the view at `fixed` stays where it is. */
export function zoomed(camera: Camera, factor: number, fixed: Point, bounds: Box, size: Size): Camera {
  const farthest = fitted(bounds, size, 0.5).zoom * 0.8;
  const next = { ...camera, zoom: Math.min(3, Math.max(farthest, camera.zoom * factor)) };
  const [before, after] = [camera, next].map((one) => toLayout(project(one, bounds, size), fixed));
  return { ...next, x: next.x + before.x - after.x, y: next.y + before.y - after.y };
}

/** The least move that brings the target into view. */
export function including(camera: Camera, target: Box, { box, scale }: Projection): Camera {
  const shift = (low: number, high: number, from: number, to: number, margin: number): number =>
    low - margin < from ? low - margin - from : Math.max(0, high + margin - to);
  return {
    ...camera,
    x: camera.x + shift(target.left, target.right, box.left, box.right, MARGIN / scale.x),
    y: camera.y + shift(target.top, target.bottom, box.top, box.bottom, MARGIN / scale.y),
  };
}
