/** An arc as shapes: an arrow, a plain line for a read arc, a line with a ring for an inhibitor arc. */
import type { ArcKind } from '../../../src/internal/model.ts';
import type { Role } from '../../store/overlay.ts';
import type { Ink } from '../palette.ts';
import { centreOf, direction, leftOf, minus, plus, times, towards } from '../plane.ts';
import { polyline, type Path, type Shape, type Style } from '../shape.ts';
import { LABEL_SIZE } from '../text.ts';
import type { ArcFigure } from './geometry.ts';
import { routeOf, weightBox } from './route.ts';

const RING_RADIUS = 4.6;
const HEAD_LENGTH = 11;

export interface LineStyle extends Style {
  readonly stroke: Ink;
  readonly width: number;
}

const PLAIN: LineStyle = { stroke: 'ink', width: 1.4 };
const ROLE_STYLES: Record<Role, LineStyle> = {
  focus: { stroke: 'focus', width: 2.8 },
  second: { stroke: 'second', width: 2.4, dash: [11, 5] },
  good: { stroke: 'good', width: 2.1 },
  bad: { stroke: 'bad', width: 2.4, dash: [4, 5] },
  faded: { stroke: 'faded', width: 1.1 },
};

export function lineShapes({ start, steps }: Path, kind: ArcKind, style: LineStyle): Shape[] {
  if (kind === 'read') return [{ kind: 'path', start, steps, ...style }];
  const { to: tip, via } = steps[steps.length - 1];
  const before = via ?? steps.at(-2)?.to ?? start;
  const shortened = (by: number): Shape => ({
    kind: 'path',
    start,
    steps: [...steps.slice(0, -1), { via, to: towards(tip, before, by) }],
    ...style,
  });
  if (kind === 'inhibitor') {
    const centre = towards(tip, before, RING_RADIUS + 1.5);
    const ring = { fill: 'paper', stroke: style.stroke, width: style.width } as const;
    return [shortened(2 * RING_RADIUS + 1.5), { kind: 'circle', centre, radius: RING_RADIUS, ...ring }];
  }
  const length = HEAD_LENGTH + style.width;
  const base = towards(tip, before, length);
  const wing = times(leftOf(direction(before, tip)), length * 0.36);
  const head = [
    towards(tip, before, 0.6),
    plus(base, wing),
    towards(tip, before, length * 0.8),
    minus(base, wing),
  ];
  return [shortened(length * 0.7), polyline(head, { fill: style.stroke })];
}

export function arcShapes(figure: ArcFigure, role?: Role): Shape[] {
  const style = role ? ROLE_STYLES[role] : PLAIN;
  const shapes = lineShapes(routeOf(figure), figure.arc.kind, style);
  if (figure.arc.weight === 1) return shapes;
  const at = centreOf(weightBox(figure));
  return [
    ...shapes,
    { kind: 'text', text: `${figure.arc.weight}`, at, size: LABEL_SIZE - 1, ink: style.stroke },
  ];
}
