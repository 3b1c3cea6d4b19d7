import type { Strategy } from '../strategy.ts';
import { boundedByAsking, maxByAsking } from './asked-bounds.ts';
import { backward } from './backward.ts';
import { cloverStrategies } from './clover.ts';
import { boundedByExploring, maxByExploring } from './explored-bounds.ts';
import { boundedByStateEquation, maxByStateEquation } from './linear-bounds.ts';
import { favouredWithParameters } from './witness.ts';

export const strategies: readonly Strategy[] = [
  boundedByStateEquation,
  maxByStateEquation,
  boundedByExploring,
  maxByExploring,
  ...favouredWithParameters(backward),
  ...cloverStrategies,
  maxByAsking,
  boundedByAsking,
];
