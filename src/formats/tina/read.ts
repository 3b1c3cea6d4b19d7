/**
 * Tina's .net format: one declaration a line, in any order, and declarations of one node add up.
 * What Tina has no words for stands in comments that start with `#@`.
 */
import { InputError } from '../../net/input-error.ts';
import type { NetNode, Place } from '../../net/net.ts';
import { Draft, refusal, type Editable, type Reading } from '../draft.ts';
import { Scanner, type Lexicon, type Token } from '../scanner.ts';
import { excerpt } from '../text.ts';
import {
  BLANK,
  BRACED,
  countIn,
  DIRECTIVES,
  endLine,
  KEYWORDS,
  kindOfMark,
  nameIn,
  readName,
  seesName,
} from './syntax.ts';

const LEXICON: Lexicon = {
  blank: BLANK,
  quoted: BRACED,
  word: /[\p{L}\p{M}\p{N}\p{So}_'.]+/uy,
  symbol: /->|[?!]-|#@/y,
};

class TinaReader {
  private readonly draft = new Draft();
  private readonly scanner: Scanner;
  private readonly marked = new Set<string>();
  /** Places that so far only a directive has named. */
  private readonly undeclared = new Map<string, Token>();
  private readonly labels = new Map<string, string>();

  constructor(text: string) {
    this.scanner = new Scanner(text, LEXICON);
  }

  read(): Reading {
    const { scanner, draft } = this;
    while (!scanner.ended) {
      if (!scanner.sees('\n')) this.declaration();
      if (scanner.sees('#@'))
        throw new InputError('a "#@" directive needs a line of its own', scanner.peek());
      endLine(scanner);
    }
    for (const [id, at] of this.undeclared)
      throw new InputError(`${excerpt(id)} is not declared as a place`, at);
    for (const [id, label] of this.labels) {
      const node = draft.transitions.get(id) ?? draft.places.get(id);
      if (node) node.label = label;
    }
    return draft.finish();
  }

  private declaration(): void {
    const { scanner, draft } = this;
    if (scanner.sees('#'))
      throw new InputError('a directive starts with "#@", with no space between', scanner.peek());
    switch (scanner.take(...KEYWORDS, '#@')) {
      case 'net':
        return this.title();
      case 'pl':
        return this.placeDeclaration();
      case 'tr':
        return this.transitionDeclaration();
      case 'lb':
        this.labels.set(readName(scanner, 'the name of a node'), readName(scanner, 'a label'));
        return;
      case 'pr':
        do this.transition();
        while (scanner.take('<', '>') || seesName(scanner));
        return draft.drop('priorities');
      case 'nt':
        return this.note();
      case '#@':
        return this.extension();
      default:
        throw scanner.expected(`a line that starts with one of ${KEYWORDS.join(', ')}`);
    }
  }

  /** People write the net's name with spaces and hyphens, and no braces. */
  private title(): void {
    const { scanner } = this;
    const words = [readName(scanner, 'the name of the net')];
    while (!scanner.ended && !scanner.sees('\n', 'pl', 'tr')) {
      words.push(scanner.take('-') ?? ' ', readName(scanner, 'the end of the line'));
    }
    this.draft.name = words.join('') || undefined;
  }

  private name(what: string): string {
    if (this.scanner.sees('{}')) throw this.scanner.expected(what);
    return readName(this.scanner, what);
  }

  private place(declares = true): Editable<Place> {
    const at = this.scanner.peek();
    const id = this.name('the name of a place');
    if (declares) this.undeclared.delete(id);
    else if (!this.draft.places.has(id)) this.undeclared.set(id, at);
    return this.draft.places.get(id) ?? this.draft.addPlace(id, at);
  }

  private transition(): Editable<NetNode> {
    const at = this.scanner.peek();
    const id = this.name('the name of a transition');
    return this.draft.transitions.get(id) ?? this.draft.addTransition(id, at);
  }

  private label(node: Editable<NetNode>): void {
    if (this.scanner.take(':')) node.label = readName(this.scanner, 'a label') || undefined;
  }

  private placeDeclaration(): void {
    const { scanner } = this;
    const place = this.place();
    this.label(place);
    if (scanner.take('(')) {
      const count = scanner.word('a number of tokens');
      const tokens = countIn(count, 'the number of tokens');
      if (this.marked.has(place.id) && place.tokens !== tokens) {
        throw new InputError(`${excerpt(place.id)} is given two different markings`, count);
      }
      this.marked.add(place.id);
      place.tokens = tokens;
      scanner.expect(')');
    }
    this.sides((before) => this.arc(place.id, this.transition().id, before));
  }

  private transitionDeclaration(): void {
    const { scanner } = this;
    const transition = this.transition();
    this.label(transition);
    while (scanner.sees('[', ']')) {
      const interval = [scanner.next().text, scanner.word('the earliest time').text];
      scanner.expect(',');
      interval.push(scanner.word('the latest time').text);
      if (!scanner.take('[', ']')) throw scanner.expected('"[" or "]"');
      if (interval.join(' ') !== '[ 0 w') this.draft.drop('time');
    }
    this.sides((before) => this.arc(this.place().id, transition.id, !before));
  }

  private sides(readArc: (beforeArrow: boolean) => void): void {
    if (this.scanner.ended || this.scanner.sees('\n', '#@')) return;
    while (seesName(this.scanner)) readArc(true);
    this.scanner.expect('->');
    while (seesName(this.scanner)) readArc(false);
  }

  private arc(place: string, transition: string, output: boolean): void {
    const { scanner, draft } = this;
    const at = scanner.peek();
    const mark = scanner.take('*', '?', '?-', '!', '!-');
    if (mark === '*' && scanner.sees('*')) throw refusal('reset', at);
    if (output && mark && mark !== '*') {
      throw new InputError(`"${mark}" belongs on an arc from a place to a transition`, at);
    }
    const weight = mark ? countIn(scanner.word('a weight'), 'the weight') : 1;
    const kind = output ? 'output' : kindOfMark(mark ?? '*', draft);
    if (kind) draft.addArc({ kind, place, transition, weight }, at);
  }

  private note(): void {
    const { scanner, draft } = this;
    const id = readName(scanner, 'the name of a note');
    if (!scanner.take('0', '1')) throw scanner.expected('0 or 1');
    const text = readName(scanner, 'the text of the note').replaceAll('\\n', '\n');
    draft.notes.push({ id, text, position: { x: 0, y: -60 * (draft.notes.length + 1) } });
  }

  private extension(): void {
    const { scanner, draft } = this;
    const keyword = scanner.peek().text.toLowerCase();
    if (!DIRECTIVES.includes(keyword)) throw scanner.expected(`one of ${DIRECTIVES.join(', ')} after "#@"`);
    const at = scanner.next();
    if (keyword === 'capacity' || keyword === 'parameter') return this.placeDirective(keyword, at);
    if (keyword === 'version') return this.version(at);
    if (scanner.peek().kind !== 'quoted') throw scanner.expected('a text in braces');
    const text = nameIn(scanner.next());
    if (keyword === 'dropped') draft.recordDropped(text);
    else if (keyword === 'description')
      draft.description = draft.description === undefined ? text : `${draft.description}\n${text}`;
    else (keyword === 'where' ? draft.where : draft.questions).push(text);
    if (keyword === 'question' && scanner.peek().text.toLowerCase() === 'expect') {
      scanner.next();
      draft.expect(text, readName(scanner, 'the expected answer'), at);
    }
  }

  /** Version 2 adds `description` and `expect`. A file that is written by hand may leave the line out. */
  private version(at: Token): void {
    const version = countIn(this.scanner.word('a format version'), 'the format version');
    if (version <= 2) return;
    throw new InputError(
      `a newer Petriscope saved this file, in format version ${version}. This one reads up to version 2: please update it`,
      at,
    );
  }

  private placeDirective(keyword: 'capacity' | 'parameter', at: Token): void {
    const place = this.place(false);
    const twice = (things: string): InputError =>
      new InputError(`${excerpt(place.id)} is given two different ${things}`, at);
    if (keyword === 'capacity') {
      const capacity = countIn(this.scanner.word('a capacity'), 'the capacity');
      if ((place.capacity ?? capacity) !== capacity) throw twice('capacities');
      place.capacity = capacity;
      return;
    }
    const parameter = this.name('the name of a parameter');
    if (typeof place.tokens === 'string' && place.tokens !== parameter) throw twice('parameters');
    place.tokens = parameter;
    this.marked.add(place.id);
  }
}

export function readTina(text: string): Reading {
  return new TinaReader(text).read();
}
