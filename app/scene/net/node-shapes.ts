/** A place or a transition as shapes: its body, tokens, label and badges. */
import type { Point } from '../../../src/internal/model.ts';
import type { Role } from '../../store/overlay.ts';
import type { Ink } from '../palette.ts';
import { boxAround, centreOf, grown, plus, type Box } from '../plane.ts';
import { polyline, type Shape, type Style } from '../shape.ts';
import { LABEL_SIZE, LINE_HEIGHT, linesOf, times, textWidth } from '../text.ts';
import { bodyOf, PLACE_RADIUS, type Geometry, type NodeFigure, type Outline } from './geometry.ts';
import { capacityLine, badgeSpot, labelBox } from './labels.ts';
import type { NodeLook } from './look.ts';

export const TOKEN_RADIUS = 4.2;
const BADGE_SIZE = 12;

const ROLE_STYLES: Record<Role, Style> = {
  focus: { stroke: 'focus', fill: 'focusTint', width: 3 },
  second: { stroke: 'second', fill: 'secondTint', width: 1.6 },
  good: { stroke: 'good', fill: 'goodTint', width: 2.4 },
  bad: { stroke: 'bad', fill: 'badTint', width: 2.4, dash: [5, 4] },
  faded: { stroke: 'faded', fill: 'paper', width: 1.2 },
};

type Offsets = readonly (readonly [number, number])[];

// prettier-ignore
const DOTS: readonly Offsets[] = [
  [],
  [[0, 0]],
  [[-6, 0], [6, 0]],
  [[0, -7], [-6.2, 4], [6.2, 4]],
  [[-6, -6], [6, -6], [-6, 6], [6, 6]],
  [[-7.6, -7.6], [7.6, -7.6], [0, 0], [-7.6, 7.6], [7.6, 7.6]],
];
// prettier-ignore
const SIGNS = {
  play: [[-4, -6.5], [7, 0], [-4, 6.5]],
  smallPlay: [[-3.2, -5], [4.6, 0], [-3.2, 5]],
  good: [[-3.4, 0.2], [-1, 2.8], [3.4, -2.6]],
  bad: [[-2.8, -2.8], [2.8, 2.8], [0, 0], [-2.8, 2.8], [2.8, -2.8]],
} satisfies Record<string, Offsets>;

function around(centre: Point, offsets: Offsets): Point[] {
  return offsets.map(([x, y]) => plus(centre, { x, y }));
}

export function outlineShape(outline: Outline, style: Style, margin = 0): Shape {
  return outline.kind === 'place'
    ? { kind: 'circle', centre: outline.centre, radius: PLACE_RADIUS + margin, ...style }
    : { kind: 'box', box: grown(bodyOf(outline), margin), corner: Math.max(0, 1.5 + margin), ...style };
}

function bodyStyle({ kind, silent }: Outline, { role, enabled }: NodeLook): Style {
  if (silent) {
    const ink = role ?? (enabled ? 'good' : 'ink');
    return { stroke: ink, fill: ink, width: role === 'focus' ? 3 : 1.7 };
  }
  if (role) return ROLE_STYLES[role];
  return enabled ? ROLE_STYLES.good : { stroke: 'ink', fill: kind === 'place' ? 'paper' : 'bar', width: 1.7 };
}

/** Dots up to five, and then a number. One that is too long to read inside gets a plate to lie on. */
function tokenShapes(centre: Point, tokens: number | string, ink: Ink): Shape[] {
  if (typeof tokens === 'number' && tokens < DOTS.length) {
    return around(centre, DOTS[tokens]).map((dot) => ({
      kind: 'circle',
      centre: dot,
      radius: TOKEN_RADIUS,
      fill: ink,
    }));
  }
  const text = `${tokens}`;
  const fitting = (1.6 * PLACE_RADIUS) / textWidth(text, 1);
  const size = Math.max(10, Math.min(text === 'ω' ? 22 : 18, fitting));
  const number: Shape = {
    kind: 'text',
    text,
    at: text === 'ω' ? plus(centre, { x: 0, y: -2 }) : centre,
    size,
    ink,
    bold: true,
  };
  if (size <= fitting || fitting > 18) return [number];
  const box = boxAround(centre, textWidth(text, size) / 2 + 5, 8);
  return [{ kind: 'box', box, corner: 4, fill: 'paper', stroke: ink, width: 1 }, number];
}

function labelShapes(geometry: Geometry, figure: NodeFigure, ink: Ink): Shape[] {
  const box = labelBox(geometry, figure);
  const name = linesOf(figure.name);
  return [...name, ...capacityLine(figure)].map((text, line) => ({
    kind: 'text',
    text,
    at: { x: centreOf(box).x, y: box.top + (line + 0.5) * LINE_HEIGHT },
    ...(line < name.length ? { size: LABEL_SIZE, ink } : { size: BADGE_SIZE, ink: 'muted' }),
  }));
}

function badgeShapes(geometry: Geometry, figure: NodeFigure, { role, badge, fired }: NodeLook): Shape[] {
  const shapes: Shape[] = [];
  const taken: Box[] = [];
  const plate = (width: number, fill: Ink): Point => {
    const at = badgeSpot(geometry, figure, width, taken);
    const box = boxAround(at, width / 2, 9);
    taken.push(box);
    shapes.push({ kind: 'box', box, corner: 9, fill, stroke: 'paper', width: 1.5 });
    return at;
  };
  const write = (text: string, fill: Ink): void => {
    const at = plate(Math.max(18, textWidth(text, BADGE_SIZE) + 11), fill);
    shapes.push({ kind: 'text', text, at, size: BADGE_SIZE, ink: 'paper', bold: true });
  };
  if (badge) write(badge, role === 'faded' ? 'muted' : (role ?? 'focus'));
  if (fired) write(times(fired), 'muted');
  if (role === 'good' || role === 'bad') {
    shapes.push(polyline(around(plate(18, role), SIGNS[role]), { stroke: 'paper', width: 1.8 }));
  }
  return shapes;
}

function playSign({ centre, silent }: Outline): Shape {
  return polyline(around(centre, silent ? SIGNS.smallPlay : SIGNS.play), { fill: silent ? 'paper' : 'good' });
}

export function nodeShapes(geometry: Geometry, figure: NodeFigure, look: NodeLook): Shape[] {
  const ink = look.role === 'faded' ? 'faded' : 'ink';
  return [
    outlineShape(figure, bodyStyle(figure, look)),
    ...(look.role === 'second' ? [outlineShape(figure, { stroke: 'second', width: 1.6 }, -3.2)] : []),
    ...(look.enabled ? [playSign(figure)] : []),
    ...tokenShapes(figure.centre, look.tokens ?? 0, ink),
    ...labelShapes(geometry, figure, figure.silent && ink === 'ink' ? 'muted' : ink),
    ...badgeShapes(geometry, figure, look),
  ];
}
