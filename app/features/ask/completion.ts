/** What may be typed next in a question. */
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { spell, spellParameter, VERBS, type CompiledNet, type Named } from '../../../src/internal/model.ts';
import { VERB_GUIDE } from './verbs.ts';

function names(nodes: readonly Named[], detail: string): Completion[] {
  return nodes.map((_, index) => ({ label: spell(nodes, index), detail, boost: 1 }));
}

function words(...labels: string[]): Completion[] {
  return labels.map((label) => ({ label }));
}

const OPERATORS = {
  ltl: { G: 'always', F: 'eventually', X: 'after one step' },
  ctl: {
    AG: 'always, on all paths',
    EF: 'eventually, on some path',
    AF: 'eventually, on all paths',
    EG: 'always, on some path',
    AX: 'after every step',
    EX: 'after some step',
  },
};

function logicOf(before: string): keyof typeof OPERATORS | undefined {
  if (/^(ctl\b|([ea][xfg])+\b(?!\s*[-+*=<>≤≥≠])|[ea]\s*[([])/.test(before)) return 'ctl';
  return /^ltl\b/.test(before) ? 'ltl' : undefined;
}

/** Within a formula of CTL or LTL. Undefined where it is as in any condition. */
function inFormula(net: CompiledNet, before: string, operands: Completion[]): Completion[] | undefined {
  const logic = logicOf(before);
  if (!logic) return undefined;
  if (/\b(fires\s*\(|(weak|strong)\s*\(([^()]*,)?)$/.test(before))
    return names(net.transitions, 'transition');
  if (/\bassuming\b/.test(before)) return /(assuming|,)$/.test(before) ? words('weak', 'strong') : [];
  if (/(^[cl]tl|\b(and|or|not|implies|u|([ea]?[xfg])+)|->|<>|\[\]|[([&|!∧∨¬→□◇○])$/.test(before))
    return [
      ...Object.entries(OPERATORS[logic]).map(([label, detail]) => ({ label, detail, boost: 2 })),
      ...operands,
      ...(logic === 'ltl' ? [{ label: 'fires', apply: 'fires(' }] : []),
    ];
  if (/[-+*=<>≤≥≠]$/.test(before)) return undefined;
  const until = { label: 'U', detail: 'until' };
  return [...words('and', 'or', 'implies', 'mod'), until, ...(logic === 'ltl' ? words('assuming') : [])];
}

function optionsAfter(net: CompiledNet, before: string, isWord: boolean): Completion[] {
  const places = names(net.places, 'place');
  if (before === '')
    return [
      ...VERBS.map((verb, rank) => ({ label: verb, detail: VERB_GUIDE[verb].meaning, boost: -rank })),
      // A bare condition starts with one.
      ...(isWord ? places.map((place) => ({ ...place, boost: -VERBS.length })) : []),
    ];
  if (/^(quasi-)?live\s*\(?$|\benabled\s*\($/.test(before)) return names(net.transitions, 'transition');
  if (before === 'bounded' || (/[{,]$/.test(before) && !/\bassuming\b/.test(before))) return places;
  const isCondition = /^(reach|always)\b|[=<>≤≥≠]/.test(before);
  const parameters = net.parameters.map((_, index) => ({
    label: spellParameter(net, index),
    detail: 'parameter',
  }));
  const variables = [...places, ...parameters];
  const operands = [...variables, ...words('not', 'deadlock'), { label: 'enabled', apply: 'enabled(' }];
  const temporal = inFormula(net, before, operands);
  if (temporal) return temporal;
  if (/(^(reach|always)|\b(and|or|not|implies)|->|[(&|!∧∨¬])$/.test(before)) return operands;
  if (/(^max|[-+*=<>≤≥≠])$/.test(before)) return variables;
  return isCondition ? words('and', 'or', 'implies', 'mod') : [];
}

export function complete(net: CompiledNet, context: CompletionContext): CompletionResult | null {
  const word =
    context.matchBefore(/^\s*quasi-\w*/) ?? context.matchBefore(/"?[\p{L}_][\p{L}\p{M}\p{N}_.']*/u);
  if (!word && !context.explicit) return null;
  const from = word?.from ?? context.pos;
  const before = context.state.sliceDoc(0, from).trim();
  const options = before.includes('#') ? [] : optionsAfter(net, before.toLowerCase(), !!word);
  // A whole word needs no list, and Enter then asks at once.
  const isWhole = ({ label, detail }: Completion): boolean =>
    label === word?.text || (before === '' && detail !== 'place' && label === word?.text.toLowerCase());
  return options.some(isWhole) ? null : { from, options };
}
