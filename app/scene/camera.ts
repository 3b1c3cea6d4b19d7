/** Which part of the paper is on screen, for a net and for a tree alike. */
import type { Point } from '../../src/internal/model.ts';
import { boxOf, grown, minus, type Box } from './plane.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Camera extends Size {
  /** Where the paper's origin is on screen. */
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
  /** The scale at which each axis stops shrinking. Below it the picture is squeezed. */
  readonly floor?: Point;
}

export function scaleOf({ zoom, floor }: Camera): Point {
  return { x: Math.max(zoom, floor?.x ?? 0), y: Math.max(zoom, floor?.y ?? 0) };
}

export function toScreen(camera: Camera, point: Point): Point {
  const scale = scaleOf(camera);
  return { x: point.x * scale.x + camera.x, y: point.y * scale.y + camera.y };
}

export function toPaper(camera: Camera, point: Point): Point {
  const scale = scaleOf(camera);
  return { x: (point.x - camera.x) / scale.x, y: (point.y - camera.y) / scale.y };
}

export function boxInView(camera: Camera): Box {
  return boxOf([toPaper(camera, { x: 0, y: 0 }), toPaper(camera, { x: camera.width, y: camera.height })]);
}

function middleOf({ width, height }: Size): Point {
  return { x: width / 2, y: height / 2 };
}

export function panned(camera: Camera, by: Point): Camera {
  return { ...camera, x: camera.x + by.x, y: camera.y + by.y };
}

/** Puts a point of the paper at a point of the screen, by default its middle. */
export function lookingAt(camera: Camera, point: Point, screen = middleOf(camera)): Camera {
  return panned(camera, minus(screen, toScreen(camera, point)));
}

/** The point of the screen, by default its middle, stays over the same point of the paper. */
export function zoomed(camera: Camera, zoom: number, screen = middleOf(camera)): Camera {
  return lookingAt({ ...camera, zoom }, toPaper(camera, screen), screen);
}

/** For each axis, the scale at which the box just fills the room. */
export function scalesToFit({ left, top, right, bottom }: Box, { width, height }: Size): Point {
  return { x: width / (right - left), y: height / (bottom - top) };
}

/** The least pan that shows the box, with a margin in pixels. Of a box too large, it shows the top left. */
export function panToShow(camera: Camera, { left, top, right, bottom }: Box, margin: number): Point {
  const corners = [toScreen(camera, { x: left, y: top }), toScreen(camera, { x: right, y: bottom })];
  const box = grown(boxOf(corners), margin);
  const shift = (low: number, high: number, room: number): number =>
    low < 0 ? -low : Math.min(0, room - high);
  return { x: shift(box.left, box.right, camera.width), y: shift(box.top, box.bottom, camera.height) };
}
