/** Nets, questions and results, for the app and the command line. Light enough for the main thread. */
export type { Fact, Invariant, Lasso, Pump, Supply } from '../evidence/check/evidence.ts';
export type { Finding, MethodName } from '../evidence/finding.ts';
export { METHOD_NAMES } from '../evidence/finding.ts';
export { and, conjuncts, holds, not, type Atom, type Formula } from '../math/formula.ts';
export { variablesOf } from '../math/rewrite.ts';
export { scale, sumOf, valueOf, type Sum } from '../math/sum.ts';
export { named, nameOf, visibleName, type CompiledNet, type Marking, type Named } from '../net/compile.ts';
export { fire, initialMarking, isEnabled } from '../net/firing.ts';
export { InputError } from '../net/input-error.ts';
export { exactCount } from '../net/limits.ts';
export { MAX_FILE_BYTES } from '../net/input-limits.ts';
export type {
  Arc,
  ArcKind,
  ExpectedAnswer,
  Net,
  NetNode,
  Note,
  Place,
  Point,
  Transition,
} from '../net/net.ts';
export { firingCounts, replay, runLength, summarise, type Run } from '../net/run.ts';
export { repeated, runPrefix } from '../net/run-edits.ts';
export { validateNet } from '../net/validate.ts';
export { firingVariable } from '../net/variables.ts';
export { meaningOf } from '../net/meaning.ts';
export type { Activity, Answer, Progress } from '../portfolio/answer.ts';
export type { Result, Unknown, Verdict } from '../portfolio/result.ts';
export { parseCondition } from '../question/condition.ts';
export {
  distinctQuestions,
  expectationsOf,
  listedQuestions,
  meets,
  readExpectedAnswer,
  splitRemark,
  type ListedQuestion,
} from '../question/listed.ts';
export { spell, spellParameter } from '../question/names.ts';
export { initialWarnings, namesInWhere, withInitial, withWhere } from '../question/initial.ts';
export { prepareNet } from '../question/parameters.ts';
export { parseQuestion } from '../question/parse.ts';
export { printFormula, printMarking, printRun, printSum } from '../question/print.ts';
export type { Question, Verb } from '../question/question.ts';
export { VERBS } from '../question/verbs.ts';
export { respell, withReplacements, type Renaming } from '../question/respell.ts';
export { startedFor } from '../question/start.ts';
export type { Fairness, Temporal } from '../question/temporal.ts';
export { subformulas } from '../question/subformulas.ts';
export { quoteName, Tokens } from '../question/tokens.ts';
export { grouped, listOf, plural } from '../evidence/words/counting.ts';
export { factFormula } from '../evidence/check/facts.ts';
export { invariantFormula } from '../evidence/as-formula.ts';
