/** What to offer for a name that is not known. */
import { distance } from 'fastest-levenshtein';
import { InputError, type Location } from '../net/input-error.ts';
import { quoteName, type Token } from './tokens.ts';

const LONGEST = 200;
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_"]/u;

function folded(name: string): string {
  return name.slice(0, LONGEST).normalize().toLowerCase();
}

function isSwap(a: string, b: string): boolean {
  const at = a.split('').findIndex((letter, index) => letter !== b[index]);
  return at >= 0 && a.length === b.length && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** The known word that this one may be a slip for: about one letter in three may be off. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = folded(word);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const meant = folded(candidate);
    const slips = isSwap(typed, meant) ? 1 : distance(typed, meant);
    if (slips >= least || slips > Math.floor((Math.max(typed.length, meant.length) + 1) / 3)) continue;
    [best, least] = [candidate, slips];
  }
  return best;
}

export function unknownName(name: Token, what: string, known: readonly string[]): InputError {
  const near = nearest(name.text, known);
  const offer = near === undefined ? '' : `. Did you mean ${quoteName(near)}?`;
  return new InputError(`the net has no ${what} "${name.text}"${offer}`, name.location);
}

export function needsQuotes(name: string, location: Location): InputError {
  return new InputError(`this name needs quotes. Did you mean ${quoteName(name)}?`, location);
}

/** A better error, if the fault lies in a known name that stands there without the quotes that it needs. */
export function missingQuotes(
  text: string,
  fault: InputError,
  known: readonly string[],
): InputError | undefined {
  const { line, column } = fault.location;
  if (column === undefined) return undefined;
  const typed = text.split('\n')[(line ?? 1) - 1];
  const standsAt = (form: string, from: number): boolean =>
    from >= 0 &&
    from < column &&
    !WORD_CHARACTER.test(typed[from - 1] ?? '') &&
    !WORD_CHARACTER.test(typed[from + form.length] ?? '');
  const needQuotes = known.filter((name) => quoteName(name) !== name && /[^\d\s]/.test(name));
  for (const name of needQuotes.sort((a, b) => b.length - a.length)) {
    for (const form of [name, name.normalize('NFC'), name.normalize('NFD')]) {
      const from = typed.indexOf(form, column - form.length);
      if (!standsAt(form, from)) continue;
      const location = { ...fault.location, column: from + 1, length: form.length };
      return needsQuotes(name, location);
    }
  }
  return undefined;
}
