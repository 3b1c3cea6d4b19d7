/** The results that the command line prints. */
export { reportClover } from '../results/clover.ts';
export { reportCompare } from '../results/compare.ts';
export { withExpected, type MarkedResult } from '../results/expected.ts';
export { reportInductive } from '../results/inductive.ts';
export { reportInfo } from '../results/info.ts';
export { reportInvariants } from '../results/invariants.ts';
export { reportReachset } from '../results/reachset.ts';
export { unknown, warningsOf, type Report, type Warned } from '../results/report.ts';
export { reportSolve } from '../results/solve.ts';
export { reportStates } from '../results/states.ts';
export { reportStructure } from '../results/structure.ts';
export { reportVerify } from '../results/verify.ts';
