/** Puts each label on the side of its node where it meets the fewest arcs, nodes and other labels. */
import type { Point } from '../../../src/internal/model.ts';
import { boxAround, centreOf, crosses, grown, overlaps, plus, type Box } from '../plane.ts';
import { LINE_HEIGHT, linesOf, widestOf } from '../text.ts';
import { cached } from './cached.ts';
import { bodyOf, halfSize, type ArcFigure, type Geometry, type NodeFigure } from './geometry.ts';
import { routeOf, weightBox } from './route.ts';

/** Past this many nodes and arcs, a label avoids only the arcs of its own node. */
const MOST_FOR_FULL_SEARCH = 700;
const GAP = 4;

const CORNERS: readonly Point[] = [
  { x: 1, y: -1 },
  { x: -1, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: 1 },
];
/** The best first. */
const SIDES: readonly Point[] = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  ...CORNERS,
];

export function capacityLine({ node }: NodeFigure): string[] {
  return node.capacity === undefined ? [] : [`capacity ${node.capacity}`];
}

function candidates(figure: NodeFigure): Box[] {
  const lines = [...linesOf(figure.name), ...capacityLine(figure)];
  const [halfWidth, halfHeight] = [widestOf(lines) / 2, (lines.length * LINE_HEIGHT) / 2];
  const { labelOffset } = figure.node;
  if (labelOffset) return [boxAround(plus(figure.centre, labelOffset), halfWidth, halfHeight)];
  return SIDES.map(({ x, y }) => {
    const reach = x && y ? 16 : halfSize(figure.kind) + GAP + (x ? 3 : 0);
    const offset = { x: x * (reach + halfWidth + (y ? 3 : 0)), y: y * (reach + halfHeight) };
    return boxAround(plus(figure.centre, offset), halfWidth, halfHeight);
  });
}

function clearest(choices: readonly Box[], arcs: readonly ArcFigure[], taken: readonly Box[]): Box {
  let [best, fewest] = [choices[0], Infinity];
  for (const choice of choices) {
    const room = grown(choice, 1.5);
    const crossing = arcs.filter((arc) =>
      routeOf(arc).points.some((point, at, points) => at > 0 && crosses(room, points[at - 1], point)),
    );
    const clashes = crossing.length + 3 * taken.filter((box) => overlaps(box, room)).length;
    if (clashes === 0) return choice;
    if (clashes < fewest) [best, fewest] = [choice, clashes];
  }
  return best;
}

const labelsOf = cached((geometry: Geometry): Map<NodeFigure, Box> => {
  const labels = new Map<NodeFigure, Box>();
  if (geometry.nodes.length + geometry.arcs.length > MOST_FOR_FULL_SEARCH) return labels;
  const taken = [
    ...geometry.nodes.map(bodyOf),
    ...geometry.notes.map(({ bounds }) => bounds),
    ...geometry.arcs.filter(({ arc }) => arc.weight !== 1).map(weightBox),
  ];
  const pinnedFirst = geometry.nodes.toSorted(
    (a, b) => Number(!a.node.labelOffset) - Number(!b.node.labelOffset),
  );
  for (const figure of pinnedFirst) {
    const own = bodyOf(figure);
    const label = clearest(
      candidates(figure),
      geometry.arcs.filter(({ bounds }) => overlaps(bounds, figure.bounds)),
      taken.filter((box) => overlaps(box, figure.bounds) && (box.left !== own.left || box.top !== own.top)),
    );
    labels.set(figure, label);
    taken.push(label);
  }
  return labels;
});

export function labelBox(geometry: Geometry, figure: NodeFigure): Box {
  const labels = labelsOf(geometry);
  if (!labels.has(figure)) labels.set(figure, clearest(candidates(figure), figure.arcs, []));
  return labels.get(figure) as Box;
}

/** The centre for a badge of this width on the node's rim, clear of its arcs, its label and `taken`. */
export function badgeSpot(
  geometry: Geometry,
  figure: NodeFigure,
  width: number,
  taken: readonly Box[],
): Point {
  const half = halfSize(figure.kind);
  const choices = [...CORNERS, ...SIDES.slice(0, 4).toReversed()].map(({ x, y }) => {
    const offset =
      x && y ? { x: x * (10 + width / 2), y: y * 17 } : { x: x * (half - 3 + width / 2), y: y * (half + 6) };
    return boxAround(plus(figure.centre, offset), width / 2, 5);
  });
  // A label's box is taller than its letters.
  return centreOf(clearest(choices, figure.arcs, [grown(labelBox(geometry, figure), -2.5), ...taken]));
}

/** A centre beside each of these nodes for a box of this size, clear of the `around` nodes and of all their labels. */
export function spotsBeside(
  geometry: Geometry,
  figures: readonly NodeFigure[],
  around: readonly NodeFigure[],
  { x: width, y: height }: Point,
): Point[] {
  const taken = around.flatMap((figure) => [bodyOf(figure), grown(labelBox(geometry, figure), -2.5)]);
  return figures.map((figure) => {
    const choices = SIDES.map(({ x, y }) => {
      const reach = halfSize(figure.kind) + 2;
      const offset = { x: x * (reach + width / 2 - (y ? 12 : 0)), y: y * (reach + height / 2) };
      return boxAround(plus(figure.centre, offset), width / 2, height / 2);
    });
    // Covering an arc is the lesser harm.
    const free = choices.filter((choice) => !taken.some((box) => overlaps(box, choice)));
    const spot = free.length > 0 ? clearest(free, figure.arcs, []) : clearest(choices, [], taken);
    taken.push(spot);
    return centreOf(spot);
  });
}
