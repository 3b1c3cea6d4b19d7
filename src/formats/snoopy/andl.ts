/**
 * ANDL, the text that Snoopy writes for Marcie. A transition is `name : conditions : updates : rate;`, where
 * `[p >= 2]` is a condition and `[p - 1]` an update. A constant with no value is a parameter.
 */
import { InputError } from '../../net/input-error.ts';
import type { ArcKind } from '../../net/net.ts';
import { Constants } from '../constants.ts';
import { Draft, refusal, type Reading } from '../draft.ts';
import { Scanner, type Lexicon, type Token } from '../scanner.ts';
import { excerpt } from '../text.ts';

export const ANDL_START = /^((col)?(x?pn|[gx]?spn|[tch]pn)|constants|places)$/;

const LEXICON: Lexicon = {
  blank: /\s+|\/\/.*|\/\*[^]*?\*\//y,
  word: /[\p{L}\p{N}_.]+/uy,
  symbol: /[<>=]=|\/\*/y,
};
const SECTIONS = ['constants', 'places', 'transitions', 'functions', 'observers'];
const TIMINGS = ['stochastic', 'immediate', 'deterministic', 'scheduled'];
const RELATIONS = ['<', '<=', '=', '==', '>=', '>'];
const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

class AndlReader {
  private readonly draft = new Draft();
  private readonly constants = new Constants((name) => this.draft.places.has(name));
  private readonly scanner: Scanner;
  private timing = 'stochastic';
  private readonly immediacy = new Set<boolean>();

  constructor(text: string) {
    this.scanner = new Scanner(text, LEXICON);
  }

  read(): Reading {
    const { scanner, draft } = this;
    if (!scanner.sees(...SECTIONS)) this.header();
    const isBraced = scanner.take('{');
    let section = '';
    while (!scanner.ended && !scanner.sees('}', 'rewards')) {
      const word = scanner.word(section ? 'a name' : 'a section, such as "places:"');
      if (SECTIONS.includes(word.text) && scanner.take(':')) section = word.text;
      else if (section === 'constants') this.constant(word);
      else if (section === 'places') this.place(word);
      else if (section === 'transitions') this.transition(word);
      else if (section) this.skipStatement();
      else
        throw new InputError(`expected a section, such as "places:", but found ${excerpt(word.text)}`, word);
    }
    if (isBraced && !scanner.sees('rewards')) scanner.expect('}');
    if (scanner.sees('rewards')) draft.warn('The rewards after the net are left out.');
    else if (!scanner.ended) throw scanner.expected('the end of the file');
    if (this.immediacy.size > 1) draft.drop('priorities');
    return draft.finish();
  }

  private header(): void {
    const { scanner, draft } = this;
    const kind = scanner.next();
    if (kind.text.startsWith('col')) throw refusal('colours', kind);
    if (/^[ch]pn$/.test(kind.text)) throw refusal('continuous', kind);
    if (!/^x?pn$/.test(kind.text)) draft.drop('time');
    if (!scanner.take('[')) return;
    draft.name = this.textUpTo(']').replace(/ (?=\W)|(?<=\W) /g, '') || undefined;
    scanner.expect(']');
  }

  private textUpTo(...ends: string[]): string {
    const { scanner } = this;
    const words: string[] = [];
    while (!scanner.sees(...ends)) {
      if (scanner.sees('/*')) throw new InputError('this comment is never closed', scanner.peek());
      if (scanner.ended || scanner.sees(';', ':', '}')) throw scanner.expected(`"${ends[0]}"`);
      words.push(scanner.next().text);
    }
    return words.join(' ');
  }

  private skipStatement(): void {
    do this.textUpTo(';', ':');
    while (this.scanner.next().text === ':');
  }

  /** `word` is a constant's type, or the name of a group, or it lists the sets of values. */
  private constant(word: Token): void {
    const { scanner, draft } = this;
    if (scanner.take(':')) return;
    if (word.text === 'valuesets') return void this.firstOfList();
    if (word.text === 'const') scanner.word('a type');
    const name = scanner.word('the name of a constant');
    if (!scanner.take('=')) this.constants.leaveOpen(name.text, undefined, name);
    else if (!scanner.sees('[')) this.constants.define(name.text, this.textUpTo(';'), name);
    else {
      const [value, hasMore] = this.firstOfList();
      this.constants.define(name.text, value, name);
      if (hasMore) draft.warn('The constants have several sets of values. The first is used.');
    }
    scanner.expect(';');
  }

  private firstOfList(): [first: string, hasMore: boolean] {
    const { scanner } = this;
    scanner.expect('[');
    const first = this.textUpTo(']', ':');
    const hasMore = scanner.sees(':');
    while (scanner.take(':')) this.textUpTo(']', ':');
    scanner.expect(']');
    return [first, hasMore];
  }

  private place(name: Token): void {
    const { scanner, constants } = this;
    if (name.text === 'discrete' && scanner.take(':')) return;
    if (name.text === 'continuous' && scanner.sees(':')) throw refusal('continuous', name);
    scanner.expect('=');
    const text = this.textUpTo(';');
    scanner.expect(';');
    this.draft.addPlace(name.text, name).tokens =
      constants.parameterIn(text) ?? constants.count(text, `the marking of ${excerpt(name.text)}`, name);
  }

  private transition(name: Token): void {
    const { scanner, draft } = this;
    scanner.expect(':');
    if (name.text === 'continuous') throw refusal('continuous', name);
    if (TIMINGS.includes(name.text) && !scanner.sees('[', ':')) return void (this.timing = name.text);
    const { id } = draft.addTransition(name.text, name);
    this.immediacy.add(this.timing === 'immediate');
    this.brackets(() => this.condition(id));
    scanner.expect(':');
    this.brackets(() => this.update(id));
    if (scanner.take(':') && this.textUpTo(';')) draft.drop('time');
    scanner.expect(';');
  }

  private brackets(readInside: () => void): void {
    const { scanner } = this;
    while (scanner.take('[')) {
      readInside();
      scanner.expect(']');
      scanner.take('&');
    }
  }

  /** `[p < 3]`, `[1 <= p < 3]`, or `[p]`, which only lets the rate depend on p. */
  private condition(transition: string): void {
    const { scanner, draft } = this;
    const at = scanner.peek();
    const operand = (): string => this.textUpTo(']', ...RELATIONS);
    let place = operand();
    const bounds: [relation: string, text: string][] = [];
    if (!draft.places.has(place) && scanner.sees(...RELATIONS) && !scanner.sees('=', '==')) {
      bounds.push([MIRRORED[scanner.next().text], place]);
      const inner = operand();
      if (draft.places.has(inner) || /^\d/.test(place)) place = inner;
    }
    draft.declaredPlace(place, at);
    if (scanner.sees(...RELATIONS)) bounds.push([scanner.next().text, operand()]);
    if (bounds.length === 0) draft.drop('time');
    const add = (kind: ArcKind, weight: number): void =>
      draft.addArc({ kind, place, transition, weight }, at);
    for (const [relation, text] of bounds) {
      const count = this.constants.count(text, 'the bound', at);
      const least = relation === '>' ? count + 1 : count;
      if (!relation.startsWith('<') && least > 0) add('read', least);
      if (!relation.startsWith('>')) add('inhibitor', relation === '<' ? count : count + 1);
    }
  }

  private update(transition: string): void {
    const { scanner, draft } = this;
    const at = scanner.word('the name of a place');
    const place = draft.declaredPlace(at.text, at).id;
    if (scanner.sees('=')) throw refusal('reset', at);
    if (!scanner.sees('+', '-')) throw scanner.expected('"+" or "-"');
    const kind = scanner.next().text === '+' ? 'output' : 'input';
    const weight = this.constants.count(this.textUpTo(']'), 'the weight', at);
    draft.addArc({ kind, place, transition, weight }, at);
  }
}

export function readAndl(text: string): Reading {
  return new AndlReader(text).read();
}
