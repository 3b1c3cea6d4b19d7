import { waitFor, type Work } from '../math/work.ts';
import { ExactSimplex } from './exact-simplex.ts';
import { HighsProgram, loadHighs } from './highs.ts';
import type { LinearProgram } from './linear-program.ts';

const LARGEST_EXACT_PROGRAM = 80;

/** A program over this many variables. Small ones load no solver. Call `dispose` when done. */
export function* openProgram(variables: number): Work<LinearProgram> {
  if (variables <= LARGEST_EXACT_PROGRAM) return new ExactSimplex(variables);
  // HiGHS cannot load where the system grants no WebAssembly memory. Slow is better than no answer.
  const highs = yield* waitFor(loadHighs().catch(() => undefined));
  return highs ? new HighsProgram(highs, variables) : new ExactSimplex(variables);
}
