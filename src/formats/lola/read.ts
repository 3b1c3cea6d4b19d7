/** LoLA's place/transition nets. `SAFE k` is a promise that LoLA does not enforce, so it is no capacity. */
import { exactCount } from '../../net/limits.ts';
import { Draft, refusal, type Reading } from '../draft.ts';
import { readCount } from '../numbers.ts';
import { Scanner, type Lexicon, type Token } from '../scanner.ts';
import { excerpt } from '../text.ts';

/** A comment in braces runs to the last closing brace of its line. With none there, it goes on, as in LoLA 1. */
const LEXICON: Lexicon = { blank: /\s+|\{[^\n]*\}|\{[^}]*\}|\/\*[^]*?\*\//y, word: /(?!\/\*)[^\s,;:(){}]+/y };

export function isLola(text: string): boolean {
  return new Scanner(text, LEXICON).sees('PLACE', 'SORT', 'FUNCTION', 'CONSTANT');
}

/** In `{one} p {two}`, LoLA takes p as a part of the comment, which few people expect. */
function warnOfSwallowed(text: string, draft: Draft): void {
  for (const [rest] of text.matchAll(/\{[^\n]*/g)) {
    let [depth, between] = [0, ''];
    for (const sign of rest.slice(0, rest.lastIndexOf('}') + 1)) {
      if (sign === '{' && between.trim()) {
        draft.warn(
          `As in LoLA, a comment runs to the last "}" of its line, so ${excerpt(between.trim())} is left out.`,
        );
        break;
      }
      if (sign === '{' || sign === '}') depth += sign === '{' ? 1 : -1;
      else if (depth === 0) between += sign;
    }
  }
}

function refuseColours(scanner: Scanner, ...signs: string[]): void {
  if (scanner.sees(...signs)) throw refusal('colours', scanner.peek());
}

/** Items between commas, up to a semicolon. */
function readList(scanner: Scanner, readItem: (place: Token) => void): void {
  while (!scanner.take(';')) {
    readItem(scanner.word('the name of a place'));
    if (!scanner.take(',') && !scanner.sees(';')) throw scanner.expected('"," or ";"');
  }
}

function readCounts(scanner: Scanner, what: string, use: (place: Token, count: number) => void): void {
  readList(scanner, (place) => {
    const count = scanner.take(':') ? scanner.word('a number') : undefined;
    use(place, count ? readCount(count.text, what, count) : 1);
  });
}

function readPlaces(scanner: Scanner, draft: Draft): void {
  refuseColours(scanner, 'SORT', 'FUNCTION', 'CONSTANT');
  scanner.expect('PLACE');
  while (!scanner.take('MARKING')) {
    if (scanner.ended || scanner.sees('TRANSITION')) throw scanner.expected('"MARKING"');
    if (scanner.take('SAFE')) {
      if (!scanner.sees(':')) readCount(scanner.peek().text, 'the bound after SAFE', scanner.next());
      scanner.expect(':');
    }
    readList(scanner, (place) => {
      refuseColours(scanner, ':');
      draft.addPlace(place.text, place);
    });
  }
  readCounts(scanner, 'the number of tokens', (name, count) => {
    const place = draft.declaredPlace(name.text, name);
    place.tokens = exactCount(Number(place.tokens) + count, name);
  });
}

function readTransition(scanner: Scanner, draft: Draft): void {
  const name = scanner.word('the name of a transition');
  const transition = draft.addTransition(name.text, name).id;
  if (scanner.take('WEAK', 'STRONG')) {
    scanner.expect('FAIR');
    draft.drop('fairness');
  }
  refuseColours(scanner, 'VAR', 'GUARD');
  for (const kind of ['input', 'output'] as const) {
    scanner.expect(kind === 'input' ? 'CONSUME' : 'PRODUCE');
    readCounts(scanner, 'the weight', (at, weight) => {
      const place = draft.declaredPlace(at.text, at).id;
      draft.addArc({ kind, place, transition, weight }, at);
    });
  }
}

export function readLola(text: string): Reading {
  const draft = new Draft();
  const scanner = new Scanner(text, LEXICON);
  readPlaces(scanner, draft);
  while (scanner.take('TRANSITION')) readTransition(scanner, draft);
  if (scanner.sees('FORMULA', 'ANALYSE')) draft.warn('The verification task after the net is left out.');
  else if (!scanner.ended) throw scanner.expected('"TRANSITION"');
  warnOfSwallowed(text, draft);
  return draft.finish();
}
