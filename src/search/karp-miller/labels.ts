/** A node's label as text: a vector `(1, 0, ω)` in the order of the places, or a sum `a + ω·c` of their names. */
import type { CompiledNet, Marking } from '../../net/compile.ts';
import { InputError } from '../../net/input-error.ts';
import { exactCount } from '../../net/limits.ts';
import { spell } from '../../question/names.ts';
import { readWhole, type Reading } from '../../question/reading.ts';
import { Tokens } from '../../question/tokens.ts';

export type Notation = 'vector' | 'names';

const OMEGAS = ['ω', 'w', 'W', 'omega', '∞'];

export function printCount(count: number): string {
  return count === Infinity ? 'ω' : `${count}`;
}

export function printLabel(net: CompiledNet, marking: Marking, notation: Notation): string {
  if (notation === 'vector') return `(${marking.map(printCount).join(',')})`;
  const terms: string[] = [];
  marking.forEach((count, place) => {
    if (count > 0) terms.push((count === 1 ? '' : `${printCount(count)}·`) + spell(net.places, place));
  });
  return terms.join(' + ') || '∅';
}

function readCount(tokens: Tokens): number {
  if (tokens.take(...OMEGAS)) return Infinity;
  if (tokens.peek().kind !== 'number') throw tokens.expected('a number, or w for ω');
  return exactCount(tokens.number());
}

function readVector(net: CompiledNet, tokens: Tokens): number[] {
  const counts: number[] = [];
  while (tokens.peek().kind !== 'end') {
    counts.push(readCount(tokens));
    tokens.take(',', ';');
  }
  if (counts.length === net.places.length) return counts;
  throw new InputError(
    `a label has ${net.places.length} entries, one for each place, and this has ${counts.length}`,
  );
}

function readNamed(reading: Reading): number[] {
  const { net, tokens } = reading;
  const marking = net.places.map(() => 0);
  while (tokens.peek().kind !== 'end') {
    const counted = tokens.peek().kind === 'number' || tokens.peek(1).text === '*';
    const factor = counted ? readCount(tokens) : 1;
    if (counted) tokens.take('*');
    const place = reading.place();
    marking[place] += !counted && tokens.take(':', '=') ? readCount(tokens) : factor;
    tokens.take('+', ',');
  }
  return marking;
}

/** Reads both notations and `{a: 1, c: ω}`, with `w` for ω. */
export function parseLabel(net: CompiledNet, text: string): Marking {
  const bare = text
    .trim()
    .replace(/\s*\?$/, '')
    .replace(/^[([{]|[)\]}]$/g, ' ');
  const inner = bare.trim() === '∅' ? '' : bare;
  const tokens = new Tokens(inner);
  const words = tokens.all.slice(0, -1);
  const isVector = words.every(
    ({ kind, text: word }) => kind === 'number' || [...OMEGAS, ',', ';'].includes(word),
  );
  // A place may be called w.
  const isName = words.length === 1 && net.places.length > 1 && words[0].kind === 'word';
  return isVector && words.length > 0 && !isName
    ? readVector(net, tokens)
    : readWhole(net, inner, readNamed).value;
}
