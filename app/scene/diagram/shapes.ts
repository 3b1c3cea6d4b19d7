/** A diagram as shapes: boxes with text, and arrows. The canvas and the exports all draw these. */
import type { Point } from '../../../src/internal/model.ts';
import type { Ink } from '../palette.ts';
import { boxAround, contains, grown, overlaps, type Box } from '../plane.ts';
import { polyline, type PathStep, type Shape, type Style } from '../shape.ts';
import { textWidth } from '../text.ts';
import { nodesIn } from './culling.ts';
import { curvesAt, pointerOf, type Curve } from './curves.ts';
import {
  FONT_SIZE,
  labelIndent,
  LINE_HEIGHT,
  linesOf,
  PADDING,
  SMALL_FONT_SIZE,
  type Link,
  type Tone,
} from './diagram.ts';
import { nodeBox, type Layout } from './layout.ts';

export interface Marks {
  readonly selected?: number;
  /** The selected node and its ancestors. */
  readonly path?: ReadonlySet<number>;
  /** These are filled, and have a heavy outline. */
  readonly found?: ReadonlySet<number>;
  /** Dashed arrows over the diagram. */
  readonly pointers?: readonly Link[];
  /** These glow. */
  readonly lit?: ReadonlySet<number>;
  /** Shown in place of the selected node's label, which keeps its room. */
  readonly passingLabel?: string;
}

export const TONES: Record<Tone, { readonly stroke: Ink; readonly fill: Ink }> = {
  plain: { stroke: 'muted', fill: 'raised' },
  accent: { stroke: 'accent', fill: 'accentSoft' },
  good: { stroke: 'yes', fill: 'yesSoft' },
  bad: { stroke: 'no', fill: 'noSoft' },
  muted: { stroke: 'muted', fill: 'paper' },
};

/** More on the screen would be a grey blur, and slow. */
const MOST_LINKS = 1500;
/** Half of the longest caption on the screen. */
const CAPTION_REACH = 100;

function arrowShapes({ points }: Curve, style: Style): Shape[] {
  const steps: PathStep[] = [];
  for (let at = 1; at < points.length; at += 3)
    steps.push({ via: points[at], andVia: points[at + 1], to: points[at + 2] });
  const [before, tip] = points.slice(-2);
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const barbs = [angle + 0.42, angle - 0.42].map((turn) => ({
    x: tip.x - 7 * Math.cos(turn),
    y: tip.y - 7 * Math.sin(turn),
  }));
  return [
    { kind: 'path', start: points[0], steps, ...style },
    polyline([tip, ...barbs], { fill: style.stroke }),
  ];
}

/** On a patch of paper, which hides the line under it. */
function captionShapes(text: string, at: Point, ink: Ink): Shape[] {
  if (!text) return [];
  return [
    {
      kind: 'box',
      box: boxAround(at, textWidth(text, SMALL_FONT_SIZE) / 2 + 1, 6),
      corner: 0,
      fill: 'paper',
    },
    { kind: 'text', text, at, size: SMALL_FONT_SIZE, ink },
  ];
}

function outlineShapes(layout: Layout, node: number, { selected, found, lit }: Marks): Shape[] {
  const { tone = 'plain', outline, square } = layout.diagram.nodes[node];
  const ring = (outset: number, style: Style): Shape => ({
    kind: 'box',
    box: grown(nodeBox(layout, node), outset),
    corner: square ? 0 : 7 + outset,
    ...style,
  });
  const style: Style = found?.has(node)
    ? { stroke: 'second', fill: 'secondTint', width: 2.4 }
    : { ...TONES[tone], width: 1.1 };
  const shapes = [ring(0, { ...style, dash: outline === 'dashed' ? [4, 3] : undefined })];
  if (lit?.has(node)) shapes.unshift(ring(6, { fill: 'halo' }));
  if (outline === 'double') shapes.push(ring(-2.5, { stroke: style.stroke, width: 1 }));
  if (node === selected) shapes.push(ring(3, { stroke: 'accent', width: 2.2 }));
  return shapes;
}

function labelShapes(layout: Layout, node: number, { selected, passingLabel }: Marks): Shape[] {
  const drawn = layout.diagram.nodes[node];
  const x = nodeBox(layout, node).left + labelIndent(drawn);
  const ink = drawn.tone === 'muted' ? 'muted' : 'ink';
  return linesOf((node === selected && passingLabel) || drawn.label, layout.lines).map((text, index, all) => {
    const y = layout.y[node] + (index - (all.length - 1) / 2) * LINE_HEIGHT;
    return { kind: 'text', text, at: { x, y }, size: FONT_SIZE, ink, fromStart: true };
  });
}

function tagShapes(layout: Layout, node: number): Shape[] {
  const text = layout.diagram.nodes[node].tag;
  const at = { x: nodeBox(layout, node).left + PADDING, y: layout.y[node] };
  return text ? [{ kind: 'text', text, at, size: SMALL_FONT_SIZE, ink: 'muted', fromStart: true }] : [];
}

/** A folded node says how many it hides. */
function foldShapes(layout: Layout, node: number): Shape[] {
  if (!layout.hidden.has(node)) return [];
  const text = `+${layout.hidden.get(node)}`;
  const { right, bottom } = nodeBox(layout, node);
  const half = textWidth(text, SMALL_FONT_SIZE) / 2 + 4;
  const at =
    layout.direction === 'right'
      ? { x: right + half + 2, y: layout.y[node] }
      : { x: layout.x[node], y: bottom + 10 };
  return [
    { kind: 'box', box: boxAround(at, half, 7.5), corner: 7.5, fill: 'accentSoft' },
    { kind: 'text', text, at, size: SMALL_FONT_SIZE, ink: 'accent' },
  ];
}

function frameShapes({ frames = [] }: Layout): Shape[] {
  return frames.flatMap(({ group: { tone }, box }): Shape[] => [
    { kind: 'box', box, corner: 10, fill: TONES[tone].stroke, opacity: 0.06 },
    {
      kind: 'box',
      box,
      corner: 10,
      stroke: TONES[tone].stroke,
      opacity: 0.5,
      dash: tone === 'plain' ? [4, 3] : undefined,
    },
  ]);
}

function frameTitles({ frames = [] }: Layout): Shape[] {
  return frames.flatMap(({ group: { title, tone }, box }) => {
    const at = { x: box.left + textWidth(title, SMALL_FONT_SIZE) / 2 + 8, y: box.bottom };
    return captionShapes(title, at, TONES[tone].stroke);
  });
}

/** What lies in the box, or with none, all that is not folded away. Text comes by size, since a change of font is slow. */
export function shapesOf(layout: Layout, marks: Marks = {}, box?: Box): Shape[] {
  const near = box ? nodesIn(layout, box) : layout.levels.flat();
  const curves = curvesAt(layout, near, box && MOST_LINKS);
  const around = box && grown(box, CAPTION_REACH);
  const nodes = near.filter((node) => !around || overlaps(around, nodeBox(layout, node)));
  const labelled = curves.filter(({ labelAt }) => !around || contains(around, labelAt));
  const onPath = ({ into }: Curve): boolean => into !== undefined && Boolean(marks.path?.has(into));
  const caption = (curve: Curve): Shape[] =>
    captionShapes(curve.label, curve.labelAt, onPath(curve) ? 'accent' : 'ink');
  const pointers = (marks.pointers ?? [])
    .filter(({ from, to }) => layout.width[from] && layout.width[to])
    .map((link) => pointerOf(layout, link));
  return [
    ...frameShapes(layout),
    ...curves.flatMap((curve) => arrowShapes(curve, { stroke: 'muted' })),
    ...curves.filter(onPath).flatMap((curve) => arrowShapes(curve, { stroke: 'accent', width: 2.2 })),
    ...pointers.flatMap((curve) => arrowShapes(curve, { stroke: 'guide', width: 1.8, dash: [6, 4] })),
    // The label of a link that is not routed may fall on a node, whose own text matters more.
    ...labelled.filter(({ into }) => into === undefined).flatMap(caption),
    ...nodes.flatMap((node) => outlineShapes(layout, node, marks)),
    ...nodes.flatMap((node) => labelShapes(layout, node, marks)),
    ...nodes.flatMap((node) => [...tagShapes(layout, node), ...foldShapes(layout, node)]),
    ...labelled.filter(({ into }) => into !== undefined).flatMap(caption),
    ...pointers.flatMap(({ label, labelAt }) => captionShapes(label, labelAt, 'guide')),
    ...frameTitles(layout),
  ];
}
