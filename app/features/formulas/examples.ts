import doubling from '../../../public/logic/doubling.mtc?raw';
import evenCounter from '../../../public/logic/even-counter.automaton?raw';
import frobenius from '../../../public/logic/frobenius.mtc?raw';
import mirror from '../../../public/logic/mirror.automaton?raw';
import nestedClosure from '../../../public/logic/nested-closure.mtc?raw';
import twoCounters from '../../../public/logic/two-counters.automaton?raw';

export const EXAMPLES: readonly { readonly title: string; readonly text: string }[] = [
  { title: 'Formula: doubling', text: doubling },
  { title: 'Formula: nested closure', text: nestedClosure },
  { title: 'Formula: coins of 3 and 5', text: frobenius },
  { title: 'Automaton: even counter', text: evenCounter },
  { title: 'Automaton: two counters', text: twoCounters },
  { title: 'Automaton: two stacks', text: mirror },
];
