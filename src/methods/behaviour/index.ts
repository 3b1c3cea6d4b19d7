import type { Strategy } from '../strategy.ts';
import { liveStrategies } from './live.ts';
import { notLiveStrategies } from './not-live.ts';
import { quasiLiveStrategies } from './quasi-live.ts';
import { reversibleStrategies } from './reversible.ts';
import { sound } from './sound.ts';

// A goal that is asked here gets the shares of all the methods for `reach`, so the direct searches have large ones.
export const strategies: readonly Strategy[] = [
  ...quasiLiveStrategies,
  ...notLiveStrategies,
  ...liveStrategies,
  ...reversibleStrategies,
  sound,
];
