/** Which part of the paper is on screen. None of it is ever written to the net. */
import { create } from 'zustand';
import type { Point } from '../../src/internal/model.ts';

export interface Viewport {
  /** Where the paper's origin is on screen. */
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
  readonly width: number;
  readonly height: number;
}

export const useViewport = create<Viewport>(() => ({ x: 0, y: 0, zoom: 1, width: 0, height: 0 }));

export function toScreen({ x, y, zoom }: Viewport, point: Point): Point {
  return { x: point.x * zoom + x, y: point.y * zoom + y };
}
