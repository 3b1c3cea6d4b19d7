/** The backward algorithm round by round, for the explorer. */
export type { BackwardRoundsInput } from '../jobs/backward-rounds.job.ts';
export type { BackwardEnding, BackwardRound, RoundElement } from '../methods/backward/rounds.ts';
export { leastPredecessor } from '../methods/backward/predecessors.ts';
