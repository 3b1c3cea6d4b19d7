/** What Tina's two formats, .net and .ndr, have in common: names, counts and the marks on arcs. */
import { InputError } from '../../net/input-error.ts';
import type { Arc } from '../../net/net.ts';
import type { Draft } from '../draft.ts';
import { readCount } from '../numbers.ts';
import type { Scanner, Token } from '../scanner.ts';

export const KEYWORDS = ['net', 'pl', 'tr', 'lb', 'pr', 'nt'];
export const BRACED = /\{[^\\}]*(?:\\[^][^\\}]*)*\}/y;
const FIRST_DIRECTIVES = ['capacity', 'parameter', 'where', 'question', 'dropped'];
/** `# @version 1.0` has always been a comment, so the later words count only right after `#@`. */
export const DIRECTIVES = [...FIRST_DIRECTIVES, 'description', 'version'];
/** What starts with `#@` is never a comment, and neither is a directive with a space that slipped in: `# @where`. */
export const BLANK = new RegExp(
  `[^\\S\\n]+|#(?!@|[^\\S\\n]+@[^\\S\\n]*(?:${FIRST_DIRECTIVES.join('|')})\\b).*`,
  'iy',
);

export function spellName(name: string): string {
  const plain = /^[\w']+$/.test(name) && !KEYWORDS.includes(name);
  return plain ? name : `{${name.replace(/[\\{}]/g, '\\$&')}}`;
}

export function nameIn({ kind, text }: Token): string {
  return kind === 'quoted' ? text.slice(1, -1).replace(/\\([\\{}])/g, '$1') : text;
}

export function seesName(scanner: Scanner): boolean {
  if (scanner.sees('{')) throw new InputError('this brace is never closed', scanner.peek());
  return ['word', 'quoted'].includes(scanner.peek().kind);
}

export function readName(scanner: Scanner, what: string): string {
  if (!seesName(scanner)) throw scanner.expected(what);
  return nameIn(scanner.next());
}

/** A count may end in K for thousands, M for millions, and so on. */
export function countIn(token: Token, what: string): number {
  const [, digits, unit] = /^(\d+)([KMGTPE])$/.exec(token.text) ?? [];
  if (!unit) return readCount(token.text, what, token);
  return readCount(digits, what, token, 1000 ** ('KMGTPE'.indexOf(unit) + 1));
}

/** What an arc from a place is, by its mark. Stopwatch arcs only stop clocks, so they go with the timing. */
export function kindOfMark(mark: string, draft: Draft): Arc['kind'] | undefined {
  if (!mark.startsWith('!')) return mark === '?' ? 'read' : mark === '?-' ? 'inhibitor' : 'input';
  draft.drop('time');
  return undefined;
}

export function endLine(scanner: Scanner): void {
  if (!scanner.ended && !scanner.take('\n')) throw scanner.expected('the end of the line');
}
