/** Each kind of fact as a line of text and as an overlay. */
import { asImplication, usedFirst } from '../../../src/internal/answers.ts';
import {
  conjuncts,
  grouped,
  meaningOf,
  nameOf,
  printFormula,
  printMarking,
  printSum,
  scale,
  variablesOf,
  type Atom,
  type CompiledNet,
  type Fact,
  type Formula,
  type Invariant,
  type Named,
  type Question,
} from '../../../src/internal/model.ts';
import { LONG_COUNT } from '../../scene/text.ts';
import { inRole, type LiveSum, type Overlay, type Role } from '../../store/overlay.ts';
import { counted } from '../../ui/wording.ts';
import { targetOf } from '../ask/target.ts';

const MOST_NAMES = 8;
const MOST_CHARACTERS = 160;

/**
 * One fact for each conjunct, so that each gets a picture of its own. Those that the card's sentences use
 * against the goal come first, and those about firing counts last.
 */
export function separateFacts(net: CompiledNet, invariant: Invariant, goal?: Question['goal']): Fact[] {
  const separate = invariant.flatMap((fact): Fact[] =>
    fact.kind === 'formula'
      ? conjuncts(fact.formula).map((formula) => ({ kind: 'formula', formula }))
      : [fact],
  );
  const facts = goal?.kind === 'reach' ? usedFirst(separate, goal.target) : separate;
  const counts = (fact: Fact): boolean =>
    fact.kind === 'formula' &&
    [...variablesOf(fact.formula)].some((variable) => meaningOf(net, variable).kind === 'firings');
  return [...facts.filter((fact) => !counts(fact)), ...facts.filter(counts)];
}

/** Cuts between words where it can. */
export function shortened(text: string, most = MOST_CHARACTERS): string {
  if (text.length <= most) return text;
  const lastSpace = text.lastIndexOf(' ', most);
  return `${text.slice(0, lastSpace > most / 2 ? lastSpace : most)} …`;
}

function typeset(text: string): string {
  return shortened(text).replaceAll(' <= ', ' ≤ ').replaceAll(' >= ', ' ≥ ').replaceAll(' != ', ' ≠ ');
}

function formulaLine(net: CompiledNet, formula: Formula): string {
  const cases = asImplication(formula);
  if (!cases) return typeset(printFormula(net, formula));
  return typeset(`if ${printFormula(net, cases.premise)} then ${printFormula(net, cases.claim)}`);
}

function listPlaces(net: CompiledNet, places: readonly number[]): string {
  const names = places.slice(0, MOST_NAMES).map((place) => nameOf(net.places[place]));
  return `{${names.join(', ')}${places.length > MOST_NAMES ? `, and ${places.length - MOST_NAMES} more` : ''}}`;
}

export function factLine(net: CompiledNet, fact: Fact): string {
  switch (fact.kind) {
    case 'formula':
      return formulaLine(net, fact.formula);
    case 'trap':
      return `${listPlaces(net, fact.places)} always holds a token`;
    case 'siphon':
      return `${listPlaces(net, fact.places)} never holds a token`;
    case 'markings':
      return fact.markings.length === 1
        ? `the net stays at ${describeMarking(net, fact.markings[0])}`
        : `one of ${counted(fact.markings.length, 'marking')}`;
    case 'clover':
      return `at or below ${counted(fact.markings.length, 'ω-marking')}`;
    case 'diagram':
      return 'one of the markings of a decision diagram';
    case 'basis':
      return `outside a basis of ${counted(fact.markings.length, 'marking')}`;
  }
}

/** The place or transition that a variable counts. A parameter has none. */
function nodeOf(net: CompiledNet, variable: number): Named | undefined {
  const { kind, index } = meaningOf(net, variable);
  return kind === 'place' ? net.places[index] : kind === 'firings' ? net.transitions[index] : undefined;
}

function liveSum(net: CompiledNet, atom: Atom): LiveSum {
  if (atom.kind === 'mod') {
    const { sum, modulus, remainder, negated } = atom;
    const text = shortened(printSum(net, sum), 120);
    const claim = `${negated ? 'never' : 'always'} ${remainder}`;
    return { sum, modulus, claim, text: `${sum.length > 1 ? `(${text})` : text} mod ${modulus}` };
  }
  const flipped = atom.kind === 'atMost' && atom.sum.every(({ factor }) => factor < 0n);
  const sum = flipped ? scale(atom.sum, -1n) : atom.sum;
  const relation = atom.kind === 'equal' ? 'always' : flipped ? 'always at least' : 'always at most';
  return {
    sum,
    text: shortened(printSum(net, sum), 120),
    claim: `${relation} ${flipped ? -atom.bound : atom.bound}`,
  };
}

function atomOverlay(net: CompiledNet, atom: Atom): Overlay {
  const live = liveSum(net, atom);
  const isPlain = live.sum.every(({ factor }) => factor === 1n);
  const nodes = new Map<string, Role>();
  const badges = new Map<string, string>();
  for (const { variable, factor } of live.sum) {
    const node = nodeOf(net, variable);
    if (!node) continue;
    nodes.set(node.id, factor > 0n ? 'focus' : 'second');
    if (!isPlain) badges.set(node.id, factor > 0n ? `×${factor}` : `×−${-factor}`);
  }
  const how = isPlain
    ? `Count the tokens on ${live.sum.length > 1 ? 'these places' : 'this place'}`
    : 'Weigh the tokens like this';
  const total = isPlain && live.sum.length === 1 ? 'their number' : 'the sum';
  const kept = {
    equal: `no firing changes ${total}`,
    atMost: `no firing takes ${total} past its limit`,
    mod:
      'negated' in atom && atom.negated
        ? 'no firing leads to that remainder'
        : 'no firing changes the remainder',
  }[atom.kind];
  const mixed = live.sum.some(({ factor }) => factor < 0n);
  return {
    caption: `${how}: ${kept}.`,
    nodes,
    badges,
    sums: [live],
    legend: mixed ? { focus: 'adds', second: 'subtracts' } : undefined,
  };
}

function formulaOverlay(net: CompiledNet, formula: Formula): Overlay {
  if ('sum' in formula) return atomOverlay(net, formula);
  const named = [...variablesOf(formula)].flatMap((variable) => nodeOf(net, variable) ?? []);
  return {
    caption: `Always: ${formulaLine(net, formula)}`,
    nodes: new Map(named.map(({ id }) => [id, 'focus'])),
  };
}

function setOverlay(net: CompiledNet, kind: 'trap' | 'siphon', places: readonly number[]): Overlay {
  const sum = places.toSorted((a, b) => a - b).map((variable) => ({ variable, factor: 1n }));
  const isTrap = kind === 'trap';
  return {
    caption: isTrap
      ? 'A trap: no firing takes the last token from these places.'
      : 'An empty siphon: no firing can put the first token on these places.',
    nodes: new Map(inRole(net.places, places, 'focus')),
    sums: [
      { sum, text: shortened(printSum(net, sum), 120), claim: isTrap ? 'always at least 1' : 'always 0' },
    ],
  };
}

/** Of a set of markings it shows the one on this page. */
export function factOverlay(net: CompiledNet, fact: Fact, page = 0): Overlay {
  if (fact.kind === 'formula') return formulaOverlay(net, fact.formula);
  if ('places' in fact) return setOverlay(net, fact.kind, fact.places);
  if (fact.kind === 'diagram')
    return { caption: 'The diagram holds too many markings to show. No firing leads out of them.' };
  const marking = fact.markings.at(page);
  if (!marking) return { caption: 'The set of markings is empty.' };
  const which = `${page + 1} of ${grouped(fact.markings.length)}`;
  switch (fact.kind) {
    case 'markings':
      return { marking, caption: `Marking ${which}. No firing leads out of this set.` };
    case 'clover':
      return {
        marking,
        caption: `ω-marking ${which}. Every reachable marking lies below one of them; ω is any number.`,
      };
    case 'basis':
      return {
        marking,
        bound: 'atLeast',
        caption: `Marking ${which}. No reachable marking has at least these tokens.`,
      };
  }
}

export function describeMarking(net: CompiledNet, marking: readonly number[]): string {
  return shortened(printMarking(net, marking), 200).replaceAll(': ', ':\u00a0');
}

/** Marks the places that a condition names, with what it asks of each where that is a count. */
export function targetOverlay(net: CompiledNet, condition: Formula): Overlay {
  const demands = [...(targetOf(net, condition) ?? [])];
  // An exact marking names every place: its zeros would only hide the rest.
  const shown =
    demands.length === net.places.length ? demands.filter(([, { count }]) => count > 0n) : demands;
  const named = demands.length > 0 ? shown.map(([place]) => place) : [...variablesOf(condition)];
  const onPlaces = named.filter((variable) => variable < net.places.length);
  // So does a deadlock, and nothing stands out where all is marked.
  const isEverywhere = demands.length === 0 && onPlaces.length > Math.max(MOST_NAMES, net.places.length / 2);
  const places = isEverywhere ? [] : onPlaces;
  return {
    nodes: new Map(inRole(net.places, places, 'focus')),
    badges: new Map(
      shown
        .filter(([, { count }]) => count < LONG_COUNT)
        .map(([place, { relation, count }]) => [
          net.places[place].id,
          `${relation === '=' ? '=' : '≥'} ${count}`,
        ]),
    ),
    legend: places.length > 0 ? { focus: 'in the target' } : undefined,
  };
}
