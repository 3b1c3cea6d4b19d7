import type { Strategy } from '../strategy.ts';
import { boundedByAsking, maxByAsking } from './asked-bounds.ts';
import { backward } from './backward.ts';
import { cloverStrategies } from './clover.ts';
import { boundedByStateEquation, maxByStateEquation } from './linear-bounds.ts';

export const strategies: readonly Strategy[] = [
  boundedByStateEquation,
  maxByStateEquation,
  backward,
  ...cloverStrategies,
  maxByAsking,
  boundedByAsking,
];
