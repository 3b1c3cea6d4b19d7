/** The few shapes that the canvas, SVG, PNG and TikZ all know how to draw. */
import type { Point } from '../../src/internal/model.ts';
import type { Ink } from './palette.ts';
import { boxAround, boxOf, grown, type Box } from './plane.ts';
import { monoWidth, textWidth } from './text.ts';

export interface Style {
  readonly fill?: Ink;
  readonly stroke?: Ink;
  readonly width?: number;
  /** The lengths of a dash and of a gap. */
  readonly dash?: readonly [number, number];
  readonly opacity?: number;
}

/** A straight line or, with `via`, a quadratic curve; with `andVia` too, a cubic one. */
export interface PathStep {
  readonly to: Point;
  readonly via?: Point;
  readonly andVia?: Point;
}

export interface Path {
  readonly start: Point;
  readonly steps: readonly PathStep[];
}

/** One line. `at` is halfway up, at its centre or its start. */
export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly at: Point;
  readonly size: number;
  readonly ink: Ink;
  readonly fromStart?: boolean;
  readonly bold?: boolean;
  readonly mono?: boolean;
}

export type Shape =
  | (Style & { readonly kind: 'circle'; readonly centre: Point; readonly radius: number })
  | (Style & { readonly kind: 'box'; readonly box: Box; readonly corner: number })
  | (Style & Path & { readonly kind: 'path'; readonly closed?: boolean })
  | Text;

/** From the middle of a line of text down to its baseline, in units of its size. */
export const BASELINE = 0.36;

export function polyline([start, ...rest]: readonly Point[], style: Style): Shape {
  return { kind: 'path', start, steps: rest.map((to) => ({ to })), closed: !!style.fill, ...style };
}

export function boundsOf(shape: Shape): Box {
  switch (shape.kind) {
    case 'circle':
      return boxAround(shape.centre, shape.radius);
    case 'box':
      return shape.box;
    case 'path':
      return boxOf([
        shape.start,
        ...shape.steps.flatMap(({ to, via = to, andVia = to }) => [via, andVia, to]),
      ]);
    case 'text': {
      // Fonts differ, so leave some room.
      const half = (shape.mono ? monoWidth : textWidth)(shape.text, shape.size) / 2;
      const centre = shape.fromStart ? { x: shape.at.x + half, y: shape.at.y } : shape.at;
      return grown(boxAround(centre, half * 1.1, shape.size / 2), 2);
    }
  }
}
