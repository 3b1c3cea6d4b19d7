/** LoLA's place/transition nets. `SAFE k` is a promise that LoLA does not enforce, so it is no capacity. */
import { exactCount } from '../../net/limits.ts';
import { Draft, refusal, type Reading } from '../draft.ts';
import { readCount } from '../numbers.ts';
import { Scanner, type Lexicon, type Token } from '../scanner.ts';

const LEXICON: Lexicon = { blank: /\s+|\{[^}]*\}|\/\*[^]*?\*\//y, word: /(?!\/\*)[^\s,;:(){}]+/y };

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
      if (weight > 0) draft.addArc({ kind, place, transition, weight }, at);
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
  return draft.finish();
}
