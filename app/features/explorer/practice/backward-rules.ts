/**
 * The rounds of the backward algorithm (Finkel and Leroux, section 4.3), by hand. A round takes each element that the
 * last one added, and each transition that gives tokens which the element needs.
 */
import { leastPredecessor } from '../../../../src/internal/coverability.ts';
import { covers, printLabel, type Telling } from '../../../../src/internal/karp-miller.ts';
import { listOf, nameOf, type Marking } from '../../../../src/internal/model.ts';
import type { Marked, Move, Rules } from './exercise.ts';

export interface Element {
  readonly marking: Marking;
  /** -1 for the target, as is `transition`. */
  readonly parent: number;
  readonly transition: number;
  /** The element that it covers, once it is not minimal. */
  readonly above?: number;
}

export interface Basis {
  readonly elements: readonly Element[];
  /** The round that is under way, from 1. Past the last once the exercise is complete. */
  readonly round: number;
  /** The elements that this round works on. */
  readonly frontier: readonly number[];
  /** The first element that this round brought. */
  readonly firstNew: number;
}

/** `lastRound` is the one after which the algorithm ends. The order of the steps within a round does not change it. */
export function backwardRules(
  { net, notation }: Omit<Telling, 'nodes'>,
  targets: readonly Marking[],
  lastRound: number,
): Rules<Basis> {
  const print = (marking: Marking): string => printLabel(net, marking, notation);

  function open({ elements, frontier }: Basis, at: number): number[] {
    if (!frontier.includes(at)) return [];
    const done = new Set(elements.filter(({ parent }) => parent === at).map(({ transition }) => transition));
    return [...net.transitions.keys()].filter((one) => {
      const before = !done.has(one) && leastPredecessor(net.transitions[one], elements[at].marking);
      return before && !covers(before, elements[at].marking);
    });
  }

  /** Goes on to the next round for as long as there is nothing to do in this one. */
  function settled(basis: Basis): Basis {
    const { elements, round, frontier, firstNew } = basis;
    if (round > lastRound) return { ...basis, frontier: [] };
    if (frontier.some((at) => open(basis, at).length > 0)) return basis;
    const added = [...elements.keys()].filter((at) => at >= firstNew && elements[at].above === undefined);
    return settled({ elements, round: round + 1, frontier: added, firstNew: elements.length });
  }

  function entered(basis: Basis, element: Element): { figure: Basis; text: string } {
    const { elements } = basis;
    const minimal = [...elements.keys()].filter((at) => elements[at].above === undefined);
    const above = minimal.find((at) => covers(element.marking, elements[at].marking));
    const larger = minimal.filter(
      (at) => above === undefined && covers(elements[at].marking, element.marking),
    );
    const kept = elements.map((old, at) => (larger.includes(at) ? { ...old, above: elements.length } : old));
    const figure = settled({ ...basis, elements: [...kept, { ...element, above }] });
    const sentences = [
      above === undefined
        ? `${print(element.marking)} covers nothing in the basis, so it joins as element ${elements.length + 1}.`
        : `${print(element.marking)} covers element ${above + 1}, ${print(elements[above].marking)}, so it adds nothing.`,
      larger.length > 0 && `It takes the place of ${listOf(larger.map((at) => `element ${at + 1}`))}.`,
      figure.round > basis.round && `That ends round ${basis.round}.`,
    ];
    return { figure, text: sentences.filter(Boolean).join(' ') };
  }

  function mistakeIn(label: Marking, right: Marking, after: Marking, transition: number): string | undefined {
    const place = label.findIndex((count, each) => count !== right[each]);
    if (place < 0) return undefined;
    if (label.includes(Infinity)) return 'The backward algorithm has no ω: each element is a least marking.';
    const { atLeast, effect } = net.transitions[transition];
    const [needs, change] = [atLeast, effect].map(
      (list) => list.find((one) => one.place === place)?.count ?? 0,
    );
    const does =
      change === 0
        ? 'leaves the count as it is'
        : `in all ${change > 0 ? `adds ${change}` : `takes ${-change} away`}`;
    return (
      `${nameOf(net.places[place])} has too ${label[place] < right[place] ? 'few' : 'many'} tokens. ` +
      `${nameOf(net.transitions[transition])} needs ${needs} there, and ${does}. At least ${after[place]} must be there afterwards.`
    );
  }

  function mark(basis: Basis, { at, transition }: Move, label: Marking | undefined): Marked<Basis> {
    const { marking } = basis.elements[at];
    const name = nameOf(net.transitions[transition]);
    const before = leastPredecessor(net.transitions[transition], marking);
    const unclear = (text: string): Marked<Basis> => ({ verdict: 'unclear', text });
    if (!basis.frontier.includes(at))
      return unclear('A round works only on the elements that the round before added.');
    if (!before)
      return unclear(`An inhibitor arc or a capacity stops ${name} wherever it would have tokens enough.`);
    if (covers(before, marking))
      return unclear(
        `Before ${name}, the marking would have to cover this element already, so there is nothing to do.`,
      );
    if (!open(basis, at).includes(transition))
      return unclear(`This element has its predecessor for ${name} already.`);
    const mistake = label && mistakeIn(label, before, marking, transition);
    if (mistake) return { verdict: 'wrong', text: mistake };
    return {
      verdict: label ? 'right' : 'shown',
      ...entered(basis, { marking: before, parent: at, transition }),
    };
  }

  const elements = targets.map((marking) => ({ marking, parent: -1, transition: -1 }));
  const start = settled({ elements, round: 1, frontier: [...elements.keys()], firstNew: elements.length });
  return { start, size: (basis) => basis.elements.length, open, mark };
}
