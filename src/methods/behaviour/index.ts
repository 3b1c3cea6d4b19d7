import type { Strategy } from '../strategy.ts';
import { liveStrategies } from './live.ts';
import { notLiveStrategies } from './not-live.ts';
import { quasiLiveStrategies } from './quasi-live.ts';
import { reversibleStrategies } from './reversible.ts';
import { sound } from './sound.ts';

export const strategies: readonly Strategy[] = [
  ...quasiLiveStrategies,
  ...notLiveStrategies,
  ...liveStrategies,
  ...reversibleStrategies,
  sound,
];
