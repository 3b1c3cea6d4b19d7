/** The four properties that a positive vector on the incidence matrix shows, and a vector on its other side refutes. */
import { scale, type Sum } from '../math/sum.ts';
import type { Work } from '../math/work.ts';
import { updateOf } from '../methods/linear/linear-form.ts';
import type { CompiledNet } from '../net/compile.ts';
import { alternative, transposed, type Alternative } from './alternative.ts';
import { idsOf, vectorOf, type Verdict } from './finding.ts';
import { firingsOf, ifLimited, names, noteOf, weightedPlaces } from './words.ts';

const UNKNOWN: Verdict = {
  answer: 'unknown',
  explanation: 'The solver found no vector that passes the exact check.',
};
const MAY_NOT_FIRE =
  'The matrix knows no inhibitor arcs and no capacities, and they may forbid these firings.';
const STILL_HOLDS = 'Inhibitor arcs and capacities only forbid firings, so this holds with them too.';

const negated = (rows: readonly Sum[]): Sum[] => rows.map((row) => scale(row, -1n));
const support = (sum: Sum): number[] => sum.map(({ variable }) => variable);
const positivePart = (sum: Sum): Sum => sum.filter(({ factor }) => factor > 0n);
const byPlace = (net: CompiledNet): Sum[] => transposed(net.transitions.map(updateOf), net.places.length);

/** For rows that must be 0. A refutation of one sign is easier to read, so it is preferred. */
function* balanced(rows: readonly Sum[], size: number): Work<Alternative> {
  const outcome = yield* alternative(rows, size, true);
  if (outcome.kind !== 'refuted' || outcome.multipliers.every(({ factor }) => factor > 0n)) return outcome;
  const rising = yield* alternative(rows, size, false);
  if (rising.kind === 'refuted') return rising;
  const falling = yield* alternative(negated(rows), size, false);
  return falling.kind === 'refuted' ? { ...falling, multipliers: scale(falling.multipliers, -1n) } : outcome;
}

function* bounded(net: CompiledNet): Work<Verdict> {
  const outcome = yield* alternative(net.transitions.map(updateOf), net.places.length, false);
  if (outcome.kind === 'unknown') return UNKNOWN;
  if (outcome.kind === 'positive')
    return {
      answer: 'yes',
      explanation: `No transition raises ${weightedPlaces(net, outcome.vector)}, which counts every place.`,
      weights: vectorOf(net.places, outcome.vector),
      ...noteOf(
        'So the net is bounded from every initial marking.',
        ifLimited(net, STILL_HOLDS),
        net.parameters.length > 0 && 'The bound may grow with the parameters.',
      ),
    };
  const grown = support(outcome.surplus);
  return {
    answer: 'no',
    explanation: `Firing ${firingsOf(net, outcome.multipliers)} adds tokens to ${names(net.places, grown)}, and leaves no place with fewer.`,
    firings: vectorOf(net.transitions, outcome.multipliers),
    places: idsOf(net.places, grown),
    note:
      ifLimited(net, `${MAY_NOT_FIRE} So the net may still be bounded from every marking.`) ??
      'With enough tokens at the start, this repeats for ever. From its own marking the net may still be bounded.',
  };
}

function* conservative(net: CompiledNet): Work<Verdict> {
  const outcome = yield* balanced(net.transitions.map(updateOf), net.places.length);
  if (outcome.kind === 'unknown') return UNKNOWN;
  if (outcome.kind === 'positive')
    return {
      answer: 'yes',
      explanation: `No transition changes ${weightedPlaces(net, outcome.vector)}, which counts every place.`,
      weights: vectorOf(net.places, outcome.vector),
      ...noteOf(ifLimited(net, STILL_HOLDS)),
    };
  const [more, less] = [outcome.multipliers, scale(outcome.multipliers, -1n)].map(positivePart);
  const changed = names(net.places, support(outcome.surplus));
  const change =
    less.length === 0
      ? `Firing ${firingsOf(net, more)} adds tokens to ${changed}, and leaves no place with fewer.`
      : more.length === 0
        ? `Firing ${firingsOf(net, less)} takes tokens from ${changed}, and leaves no place with more.`
        : `Firing ${firingsOf(net, more)} leaves more on ${changed} than firing ${firingsOf(net, less)}, and the same elsewhere.`;
  return {
    answer: 'no',
    explanation: `${change} So no sum with a positive weight on every place is kept.`,
    firings: vectorOf(net.transitions, more.length === 0 ? less : outcome.multipliers),
    places: idsOf(net.places, support(outcome.surplus)),
    ...noteOf(ifLimited(net, MAY_NOT_FIRE)),
  };
}

/** A sum that moves one way only, so the transitions that move it can never be made up for. */
function oneWay(net: CompiledNet, weights: Sum, rises: boolean, moving: Sum, consequence: string): Verdict {
  const [verb, opposite] = rises ? ['raise', 'lowers'] : ['lower', 'raises'];
  const [movers, one] = [support(moving), moving.length === 1];
  return {
    answer: 'no',
    explanation: `${names(net.transitions, movers)} ${verb}${one ? 's' : ''} ${weightedPlaces(net, weights)}, and no transition ${opposite} it. So ${one ? 'it' : 'they'} ${consequence}.`,
    weights: vectorOf(net.places, weights),
    transitions: idsOf(net.transitions, movers),
  };
}

function* consistent(net: CompiledNet): Work<Verdict> {
  const outcome = yield* balanced(byPlace(net), net.transitions.length);
  if (outcome.kind === 'unknown') return UNKNOWN;
  if (outcome.kind === 'positive')
    return {
      answer: 'yes',
      explanation: `Firing ${firingsOf(net, outcome.vector) || 'nothing'} leaves every place as it was, and leaves no transition out.`,
      firings: vectorOf(net.transitions, outcome.vector),
      note:
        ifLimited(net, MAY_NOT_FIRE) ??
        'With enough tokens at the start, this is a cycle. From its own marking the net may not be able to run it.',
    };
  const rises = positivePart(outcome.multipliers).length > 0;
  return {
    ...oneWay(
      net,
      scale(outcome.multipliers, rises ? 1n : -1n),
      rises,
      outcome.surplus,
      'can be in no cycle of markings',
    ),
    ...noteOf('From no initial marking is the net both live and bounded.', ifLimited(net, STILL_HOLDS)),
  };
}

function* repetitive(net: CompiledNet): Work<Verdict> {
  const outcome = yield* alternative(negated(byPlace(net)), net.transitions.length, false);
  if (outcome.kind === 'unknown') return UNKNOWN;
  if (outcome.kind === 'positive')
    return {
      answer: 'yes',
      explanation: `Firing ${firingsOf(net, outcome.vector) || 'nothing'} leaves no place with fewer tokens, and leaves no transition out.`,
      firings: vectorOf(net.transitions, outcome.vector),
      note:
        ifLimited(net, MAY_NOT_FIRE) ??
        'With enough tokens at the start, this repeats for ever. From its own marking the net may not be able to run it.',
    };
  return {
    ...oneWay(net, outcome.multipliers, false, outcome.surplus, 'can fire only finitely often'),
    ...noteOf('From no initial marking is the net live.', ifLimited(net, STILL_HOLDS)),
  };
}

export const VECTORS = { 'structurally bounded': bounded, conservative, consistent, repetitive };
