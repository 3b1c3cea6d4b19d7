import doubling from './examples/doubling.mtc?raw';
import evenCounter from './examples/even-counter.automaton?raw';
import frobenius from './examples/frobenius.mtc?raw';
import mirror from './examples/mirror.automaton?raw';
import nestedClosure from './examples/nested-closure.mtc?raw';
import twoCounters from './examples/two-counters.automaton?raw';

export const EXAMPLES: readonly { readonly title: string; readonly text: string }[] = [
  { title: 'Formula: doubling', text: doubling },
  { title: 'Formula: nested closure', text: nestedClosure },
  { title: 'Formula: coins of 3 and 5', text: frobenius },
  { title: 'Automaton: even counter', text: evenCounter },
  { title: 'Automaton: two counters', text: twoCounters },
  { title: 'Automaton: two stacks', text: mirror },
];
