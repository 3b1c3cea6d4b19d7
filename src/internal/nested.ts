/** Ordered inhibitor arcs, formulas and automata. Only the readers are code here: the procedure runs as jobs. */
export { isNet, readAutomatonAsNet } from '../methods/nested/automata/as-net.ts';
export { isAutomaton, readAutomaton } from '../methods/nested/automata/read.ts';
export type { Decomposition, DecompositionStep } from '../methods/nested/decomposition.ts';
export { readSentence } from '../methods/nested/logic/read.ts';
export type { Classification } from '../methods/nested/nets/classify.ts';
export type { Language, Solution } from '../methods/nested/solve.ts';
