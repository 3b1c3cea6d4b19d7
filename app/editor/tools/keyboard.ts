/** Drawing with no pointer: each new node finds room beside the selected one. */
import type { Net, Point } from '../../../src/internal/model.ts';
import { bodyOf, geometryOf, type NodeFigure, type NodeKind } from '../../scene/net/geometry.ts';
import { centreOf, distance, minus, plus } from '../../scene/plane.ts';
import { currentNet, edit, retract } from '../../store/document.ts';
import { sizeOf, type Part } from '../../store/net/part.ts';
import { selection, selectNodes } from '../../store/selection.ts';
import { move } from '../edits/arrange.ts';
import { freeSpot, GRID, rounded, STRIDE } from '../edits/snap.ts';
import { addNode, connect, extend } from '../edits/structure.ts';
import { setCount } from '../edits/values.ts';
import { reveal, visibleBox } from '../viewport.ts';
import { add, arcToolStyle, editText } from './tool.ts';

const NEXT_DIGIT_MILLISECONDS = 1200;

/** The one selected node, or the node that the one selected arc leads to. */
export function currentNode(): NodeFigure | undefined {
  const { nodes, arcs } = selection();
  const geometry = geometryOf(currentNet());
  if (sizeOf(selection()) !== 1) return undefined;
  return nodes.size === 1
    ? geometry.byId.get([...nodes][0])
    : geometry.arcs.find(({ arc }) => arcs.has(arc.id))?.to;
}

function nextSpot(): Point {
  const centres = geometryOf(currentNet()).nodes.map(({ centre }) => centre);
  return freeSpot(currentNode()?.centre ?? rounded(centreOf(visibleBox()), GRID), centres);
}

function revealCurrent(): void {
  const node = currentNode();
  if (node) reveal(bodyOf(node));
}

export function addNodeAt(kind: NodeKind, point: Point = nextSpot()): void {
  add((net) => addNode(net, kind, point));
  revealCurrent();
}

export function addNoteAt(point: Point = nextSpot()): void {
  editText({ kind: 'new note', position: rounded(point, GRID) });
}

export function extendCurrent(): void {
  const from = currentNode();
  if (from) add((net) => extend(net, from.node.id, nextSpot(), arcToolStyle()));
  revealCurrent();
}

export function connectCurrent(to: string): void {
  const from = currentNode();
  if (from) add((net) => connect(net, from.node.id, to, arcToolStyle()));
}

/** The nearest node that way, with those straight ahead preferred. */
export function selectTowards(way: Point): void {
  const from = currentNode();
  const origin = from?.centre ?? plus(centreOf(visibleBox()), { x: -way.x * STRIDE, y: -way.y * STRIDE });
  let [best, least]: [NodeFigure | undefined, number] = [undefined, Infinity];
  for (const figure of geometryOf(currentNet()).nodes) {
    const { x, y } = minus(figure.centre, origin);
    const cost = distance(figure.centre, origin) + 2 * Math.abs(x * way.y - y * way.x);
    if ((!from || x * way.x + y * way.y > 0) && cost < least) [best, least] = [figure, cost];
  }
  if (best) selectNodes([best.node.id]);
  revealCurrent();
}

/** A gesture of several key presses. Each press replaces the edit of the one before, so all are one undo step. */
interface Series<Value> {
  readonly value: Value;
  readonly time: number;
  readonly part: Part;
  /** The net that it left, and whether that differs from the one that it found. */
  readonly net: Net;
  readonly changed: boolean;
}

function goesOn<Value>(series: Series<Value> | undefined): series is Series<Value> {
  return series?.net === currentNet() && series.part === selection();
}

function editInSeries<Value>(
  before: Series<Value> | undefined,
  value: Value,
  time: number,
  change: (net: Net) => Net,
): Series<Value> {
  if (before?.changed) retract();
  const changed = edit(change);
  return { value, time, part: selection(), net: currentNet(), changed };
}

let typing: Series<string> | undefined;
let nudging: Series<Point> | undefined;

/** Digits in quick succession make one number: the tokens of the selected places, or the weight of the arcs. */
export function typeDigit(digit: string, time: number): void {
  const before = goesOn(typing) && time - typing.time < NEXT_DIGIT_MILLISECONDS ? typing : undefined;
  const digits = (before?.value ?? '') + digit;
  typing = editInSeries(before, digits, time, (net) => setCount(net, selection(), digits));
}

/** `held` while the key repeats. */
export function nudge(by: Point, held: boolean): void {
  const before = held && goesOn(nudging) ? nudging : undefined;
  const total = before ? plus(before.value, by) : by;
  nudging = editInSeries(before, total, 0, (net) => move(net, selection(), total));
  revealCurrent();
}

export function editSelectedText(): void {
  const { nodes, arcs, notes } = selection();
  const [id] = [...nodes, ...arcs, ...notes];
  revealCurrent();
  editText({ kind: nodes.size > 0 ? 'label' : arcs.size > 0 ? 'weight' : 'note', id });
}
