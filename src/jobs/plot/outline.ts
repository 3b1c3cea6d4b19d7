/**
 * The shadow of a convex region on the plane of two places, cut to the window. Each edge found so far is pushed
 * outwards by a linear program, until none moves. This is for drawing only, so floating point will do.
 */
import { conjuncts, type Formula } from '../../math/formula.ts';
import { variablesOf } from '../../math/rewrite.ts';
import { sumOf } from '../../math/sum.ts';
import type { Work } from '../../math/work.ts';
import { openProgram } from '../../solvers/open-program.ts';
import type { GridPoint, Window } from './frame.ts';

const TOLERANCE = 1e-4;
const MOST_CORNERS = 64;

/** The corners, counterclockwise. Undefined unless the formula is a conjunction of linear constraints. */
export function* outlineOf(
  formula: Formula,
  [x, y]: readonly [number, number],
  window: Window,
): Work<GridPoint[] | undefined> {
  const rows = conjuncts(formula).flatMap((part) =>
    part.kind === 'atMost' || part.kind === 'equal' ? [part] : [],
  );
  if (rows.length < conjuncts(formula).length) return undefined;
  const program = yield* openProgram(
    [...variablesOf(formula)].reduce((a, b) => Math.max(a, b), Math.max(x, y)) + 1,
  );
  try {
    for (const { kind, sum, bound } of rows)
      program.addRow(sum, { upper: bound, ...(kind === 'equal' && { lower: bound }) });
    // A whole step past the window, so that a cut edge is not drawn as a boundary.
    const within = (from: number, count: number): { lower: bigint; upper: bigint } => ({
      lower: BigInt(from - 1),
      upper: BigInt(from + count),
    });
    program.addRow(sumOf([[x, 1]]), within(window.left, window.columns));
    program.addRow(sumOf([[y, 1]]), within(window.bottom, window.rows));
    const farthest = (dx: number, dy: number): GridPoint | undefined => {
      const outcome = program.solve(
        sumOf([
          [x, Math.round(-dx * 1e7)],
          [y, Math.round(-dy * 1e7)],
        ]),
      );
      return outcome.kind === 'feasible' ? [outcome.values[x] ?? 0, outcome.values[y] ?? 0] : undefined;
    };

    // An odd slope, so that a region that is a segment gives both its ends.
    const corners = [farthest(-1, -0.0137), farthest(1, 0.0137)].filter((corner) => corner !== undefined);
    for (let edge = 0; edge < corners.length && corners.length < MOST_CORNERS;) {
      yield;
      const [from, to] = [corners[edge], corners[(edge + 1) % corners.length]];
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      const [dx, dy] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
      const corner = length > TOLERANCE ? farthest(dx, dy) : undefined;
      if (corner && (corner[0] - from[0]) * dx + (corner[1] - from[1]) * dy > TOLERANCE) {
        corners.splice(edge + 1, 0, corner);
      } else edge++;
    }
    return corners;
  } finally {
    program.dispose();
  }
}
