import { not, printFormula, spell, type CompiledNet, type Formula } from '../../../src/internal/model.ts';

const LONGEST = 48;

/** First guesses, which need not be right: that the target is never met, and what the start shows. */
export function suggestionsFor(net: CompiledNet, target: Formula | undefined): string[] {
  if (net.places.length === 0) return [];
  const names = net.places.map((_, place) => spell(net.places, place));
  const fullest = net.initial.reduce((best, tokens, place) => (tokens > net.initial[best] ? place : best), 0);
  const guesses = [
    ...(target ? [printFormula(net, not(target))] : []),
    `${names.join(' + ')} = ${net.initial.reduce((total, tokens) => total + tokens, 0)}`,
    `${names[fullest]} mod 2 = ${net.initial[fullest] % 2}`,
  ];
  return [...new Set(guesses)].filter((text) => text.length <= LONGEST);
}
