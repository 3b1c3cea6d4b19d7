/** A priority multicounter automaton as a net with ordered inhibitor arcs (Theorem 6.1). */
import { InputError } from '../../../net/input-error.ts';
import type { Arc, Net, Place, Transition } from '../../../net/net.ts';
import { quoteName } from '../../../question/tokens.ts';
import { isAutomaton, lettersOf, readAutomaton, type Action, type Automaton } from './read.ts';

/** Stacks that never hold a 1 are counters. */
export function isNet({ rules }: Automaton): boolean {
  return rules.every(({ actions }) => actions.every((action) => !('bit' in action) || action.bit === 0));
}

/** Cuts a rule before each zero test of a counter that it has already changed. Each part is one transition. */
function partsOf(actions: readonly Action[]): Action[][] {
  const parts: Action[][] = [[]];
  for (const action of actions) {
    const last = parts[parts.length - 1];
    if (action.kind === 'zero' && last.some((done) => 'store' in done && done.store < action.stores))
      parts.push([action]);
    else last.push(action);
  }
  return parts;
}

type Connection = Pick<Arc, 'kind' | 'place' | 'weight'>;

function counterArcs(actions: readonly Action[], counters: readonly string[]): Connection[] {
  return counters.flatMap((place, store) => {
    let [taken, given] = [0, 0];
    for (const action of actions) {
      if (!('store' in action) || action.store !== store) continue;
      if (action.kind === 'push') given++;
      else if (given > 0) given--;
      else taken++;
    }
    const isTested = actions.some((action) => action.kind === 'zero' && store < action.stores);
    const arcs: Connection[] = [
      { kind: 'inhibitor', place, weight: Number(isTested) },
      { kind: 'input', place, weight: taken },
      { kind: 'output', place, weight: given },
    ];
    return arcs.filter(({ weight }) => weight > 0);
  });
}

/** The net's question asks for an accepting state. */
function asNet(automaton: Automaton): Net {
  if (!isNet(automaton))
    throw new InputError('this automaton is not a net: a stack that holds both 0 and 1 is more than a count');
  const { start, accepting, rules } = automaton;
  const states = new Set([start, ...rules.flatMap(({ from, to }) => [from, to]), ...accepting]);
  const taken = new Set(states);
  const fresh = (wanted: string): string => {
    while (taken.has(wanted)) wanted += '_';
    taken.add(wanted);
    return wanted;
  };
  const counters = Array.from({ length: automaton.stores }, (_, store) => fresh(`c${store + 1}`));
  const places: Place[] = [...states, ...counters].map((id) => ({ id, tokens: Number(id === start) }));
  const transitions: Transition[] = [];
  const arcs: Arc[] = [];
  for (const [index, rule] of rules.entries()) {
    const parts = partsOf(rule.actions);
    let from = rule.from;
    for (const [part, actions] of parts.entries()) {
      const id = fresh(parts.length > 1 ? `t${index + 1}_${part + 1}` : `t${index + 1}`);
      const isLast = part === parts.length - 1;
      const to = isLast ? rule.to : fresh(`after_${id}`);
      if (!isLast) places.push({ id: to, tokens: 0 });
      const read = lettersOf(actions);
      transitions.push(read.length > 0 ? { id, label: `${id}: ${read.join(' ')}` } : { id });
      const control: Connection[] = [
        { kind: 'input', place: from, weight: 1 },
        { kind: 'output', place: to, weight: 1 },
      ];
      for (const arc of [...control, ...counterArcs(actions, counters)])
        arcs.push({ ...arc, id: fresh(`a${arcs.length + 1}`), transition: id });
      from = to;
    }
  }
  const question = `reach ${accepting.map(quoteName).join(' + ')} >= 1`;
  return { places, transitions, arcs, questions: [question] };
}

/** Undefined if the text is no automaton. Throws an `InputError` for one that is faulty, or is not a net. */
export function readAutomatonAsNet(text: string): Net | undefined {
  return isAutomaton(text) ? asNet(readAutomaton(text)) : undefined;
}
