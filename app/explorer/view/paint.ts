/** Draws the part of a layout that is in view: boxes with text when near, dots and lines when far. */
import type { Point } from '../../../src/internal/model.ts';
import { LEGIBLE, type Projection } from './camera.ts';
import { FONT_SIZE, PADDING, SMALL_FONT_SIZE, textWidth, type Link } from './diagram.ts';
import type { Layout } from './layout.ts';
import type { Palette } from './palette.ts';
import { pointerOf, arrowHead, foldBadge, labelLines, nodesIn, shapesIn, type Curve } from './shapes.ts';

type Pen = CanvasRenderingContext2D;

export interface Marks {
  readonly selected?: number;
  /** The selected node and its ancestors. */
  readonly path?: ReadonlySet<number>;
  readonly found?: ReadonlySet<number>;
  /** Dashed arrows over the diagram. */
  readonly pointers?: readonly Link[];
  /** All of the diagram is to be in view, however small. */
  readonly overview?: boolean;
}

function paintCurves(
  pen: Pen,
  curves: readonly Curve[],
  colour: string,
  width: number,
  dash: number[] = [],
): void {
  pen.strokeStyle = pen.fillStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dash);
  for (const curve of curves) {
    const { points } = curve;
    pen.beginPath();
    pen.moveTo(points[0].x, points[0].y);
    for (let index = 1; index < points.length; index += 3) {
      const [first, second, end] = [points[index], points[index + 1], points[index + 2]];
      pen.bezierCurveTo(first.x, first.y, second.x, second.y, end.x, end.y);
    }
    pen.stroke();
    pen.beginPath();
    for (const { x, y } of arrowHead(curve)) pen.lineTo(x, y);
    pen.fill();
  }
  pen.setLineDash([]);
}

function paintCaption(pen: Pen, text: string, { x, y }: Point, colour: string, paper: string): void {
  if (!text) return;
  const width = textWidth(text, SMALL_FONT_SIZE);
  pen.fillStyle = paper;
  pen.fillRect(x - width / 2 - 1, y - 6, width + 2, 12);
  pen.fillStyle = colour;
  pen.fillText(text, x - width / 2, y + 0.5);
}

function traceBox(pen: Pen, layout: Layout, node: number, outset: number): void {
  const { diagram, x, y, width } = layout;
  const [across, down] = [width[node] + 2 * outset, layout.height + 2 * outset];
  pen.beginPath();
  pen.roundRect(
    x[node] - across / 2,
    y[node] - down / 2,
    across,
    down,
    diagram.nodes[node].square ? 0 : 8 + outset,
  );
}

function paintBox(pen: Pen, layout: Layout, node: number, marks: Marks, palette: Palette): void {
  const { tone = 'plain', outline } = layout.diagram.nodes[node];
  const outlineAt = (outset: number, colour: string, width: number, dash: number[] = []): void => {
    traceBox(pen, layout, node, outset);
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.setLineDash(dash);
    pen.stroke();
  };
  traceBox(pen, layout, node, 0);
  pen.fillStyle = palette.tones[tone].fill;
  pen.fill();
  outlineAt(0, palette.tones[tone].line, 1.1, outline === 'dashed' ? [4, 3] : []);
  if (outline === 'double') outlineAt(-2.5, palette.tones[tone].line, 1.1);
  if (node === marks.selected) outlineAt(3, palette.accent, 2.5);
  else if (marks.found?.has(node)) outlineAt(3, palette.found, 2.5, [2, 2]);
}

function paintNear(
  pen: Pen,
  layout: Layout,
  { scale, box }: Projection,
  marks: Marks,
  palette: Palette,
): void {
  const { diagram, x, y, width } = layout;
  const shapes = shapesIn(layout, box);
  const inView = (atX: number, atY: number, reach: number): boolean =>
    atX + reach > box.left &&
    atX - reach < box.right &&
    atY + layout.height > box.top &&
    atY - layout.height < box.bottom;
  const nodes = shapes.nodes.filter((node) => inView(x[node], y[node], width[node]));
  const onPath = ({ into }: Curve): boolean => into !== undefined && Boolean(marks.path?.has(into));
  const pointers = (marks.pointers ?? [])
    .filter(({ from, to }) => width[from] && width[to])
    .map((link) => pointerOf(layout, link));

  pen.scale(scale.x, scale.y);
  pen.translate(-box.left, -box.top);
  pen.textBaseline = 'middle';
  paintCurves(pen, shapes.curves, palette.muted, 1);
  paintCurves(pen, shapes.curves.filter(onPath), palette.accent, 2.2);
  paintCurves(pen, pointers, palette.tones.bad.line, 1.8, [6, 4]);
  pen.font = `${SMALL_FONT_SIZE}px ${palette.font}`;
  for (const { label, labelAt } of pointers)
    paintCaption(pen, label, labelAt, palette.tones.bad.line, palette.paper);
  for (const node of nodes) paintBox(pen, layout, node, marks, palette);

  pen.font = `${FONT_SIZE}px ${palette.font}`;
  for (const node of nodes) {
    const drawn = diagram.nodes[node];
    pen.fillStyle = drawn.tone === 'muted' ? palette.muted : palette.text;
    for (const { text, at } of labelLines(layout, node)) pen.fillText(text, at.x, at.y + 1);
  }
  pen.font = `${SMALL_FONT_SIZE}px ${palette.font}`;
  for (const node of nodes) {
    pen.fillStyle = palette.muted;
    pen.fillText(diagram.nodes[node].tag ?? '', x[node] - width[node] / 2 + PADDING, y[node] + 1);
    const badge = foldBadge(layout, node);
    if (badge) paintCaption(pen, badge.text, badge.at, palette.accent, palette.paper);
  }
  for (const curve of shapes.curves) {
    if (!inView(curve.labelAt.x, curve.labelAt.y, 200)) continue;
    paintCaption(
      pen,
      curve.label,
      curve.labelAt,
      onPath(curve) ? palette.accent : palette.text,
      palette.paper,
    );
  }
}

export function paintFar(
  pen: Pen,
  layout: Layout,
  { scale, box }: Projection,
  marks: Marks,
  palette: Palette,
): void {
  const { diagram, x, y, width } = layout;
  const left = (node: number): number => (x[node] - box.left) * scale.x;
  const top = (node: number): number => (y[node] - box.top) * scale.y;
  const dot = (node: number, colour: string, least: number): void => {
    const across = Math.max(least, Math.min(width[node] * scale.x, width[node] * scale.y * 2));
    const down = Math.max(least, layout.height * Math.min(scale.y, scale.x * 2) * 0.8);
    pen.fillStyle = colour;
    pen.fillRect(left(node) - across / 2, top(node) - down / 2, across, down);
  };
  const joinToParents = (nodes: Iterable<number>, colour: string, thickness: number): void => {
    pen.strokeStyle = colour;
    pen.lineWidth = thickness;
    for (const node of nodes) {
      const { parent } = diagram.nodes[node];
      if (parent < 0 || !width[node]) continue;
      pen.beginPath();
      pen.moveTo(left(parent), top(parent));
      pen.lineTo(left(node), top(node));
      pen.stroke();
    }
  };

  // Coarser until the dots are few enough to draw in one frame.
  const within = (pixels: number): number[] =>
    nodesIn(layout, box, { x: pixels / scale.x, y: pixels / scale.y });
  let nodes = within(2);
  for (let pixels = 3; nodes.length > 3000; pixels *= 1.5) nodes = within(pixels);
  pen.globalAlpha = 0.35;
  joinToParents(nodes, palette.muted, 0.7);
  pen.globalAlpha = 0.8;
  for (const node of nodes) dot(node, palette.tones[diagram.nodes[node].tone ?? 'plain'].line, 2);
  pen.globalAlpha = 1;
  if (marks.path && marks.path.size < 3000) joinToParents(marks.path, palette.accent, 2);
  if (marks.found && marks.found.size < 3000)
    for (const node of marks.found) if (width[node]) dot(node, palette.found, 5);
  if (marks.selected !== undefined && width[marks.selected]) dot(marks.selected, palette.accent, 7);
}

export function paint(
  pen: Pen,
  layout: Layout,
  projection: Projection,
  marks: Marks,
  palette: Palette,
): void {
  const legible = Math.min(projection.scale.x, projection.scale.y) >= LEGIBLE;
  (legible ? paintNear : paintFar)(pen, layout, projection, marks, palette);
}
