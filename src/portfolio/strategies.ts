import { strategies as behaviour } from '../methods/behaviour/index.ts';
import { strategies as coverability } from '../methods/coverability/index.ts';
import { strategies as explore } from '../methods/explore/index.ts';
import { strategies as invariants } from '../methods/invariants/index.ts';
import { strategies as nested } from '../methods/nested/index.ts';
import { strategies as parameters } from '../methods/parameters/index.ts';
import { strategies as persistent } from '../methods/persistent/index.ts';
import { strategies as presburger } from '../methods/presburger/index.ts';
import { strategies as reduce } from '../methods/reduce/index.ts';
import { strategies as stateEquation } from '../methods/state-equation/index.ts';
import type { Strategy } from '../methods/strategy.ts';

/** Among strategies that are due at the same time, the earlier in this list goes first. */
export const STRATEGIES: readonly Strategy[] = [
  explore,
  stateEquation,
  reduce,
  parameters,
  coverability,
  behaviour,
  invariants,
  persistent,
  presburger,
  nested,
].flat();
