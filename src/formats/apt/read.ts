/** APT's nets. The sections come in any order, so names are looked up once all are read. */
import { InputError } from '../../net/input-error.ts';
import { exactCount } from '../../net/limits.ts';
import { Draft, type Reading } from '../draft.ts';
import { readCount } from '../numbers.ts';
import { Scanner, type Lexicon, type Token } from '../scanner.ts';
import { excerpt } from '../text.ts';

const LEXICON: Lexicon = {
  blank: /\s+|\/\/.*|\/\*[^]*?\*\//y,
  quoted: /"[^"]*"/y,
  word: /[\p{L}\p{M}\p{N}_]+/uy,
  symbol: /->|\.[a-z_]+|[-.]\d[\d.]*/y,
};

/** A place that is named twice counts twice. */
type Multiset = Map<string, { at: Token; count: number }>;

class AptScanner extends Scanner {
  /** APT's strings have no escapes, but the first release of Petriscope wrote `\"` and `\\`. */
  constructor(
    text: string,
    readonly hasEscapes: boolean,
  ) {
    super(text, hasEscapes ? { ...LEXICON, quoted: /"[^"\\]*(?:\\["\\][^"\\]*)*"/y } : LEXICON);
  }
}

function readString(scanner: AptScanner): string {
  if (scanner.peek().kind !== 'quoted') throw scanner.expected('a text in quotation marks');
  const text = scanner.next().text.slice(1, -1);
  return scanner.hasEscapes ? text.replace(/\\(["\\])/g, '$1') : text;
}

/** Reads `key="value", key=1, key`, and gives the label if one is among them. */
function readOptions(scanner: AptScanner): string | undefined {
  let label: string | undefined;
  while (scanner.peek().kind === 'word') {
    const key = scanner.next().text;
    if (scanner.take('=')) {
      const value = scanner.peek().kind === 'quoted' ? readString(scanner) : scanner.next().text;
      if (key === 'label') label = value;
      if (/^-?\d/.test(value) && /^\.\d/.test(scanner.peek().text)) scanner.next();
    }
    if (!scanner.take(',')) break;
  }
  return label;
}

/** The options after a node or a flow, if it has any. */
function readBrackets(scanner: AptScanner): string | undefined {
  if (!scanner.take('[')) return undefined;
  const label = readOptions(scanner);
  scanner.expect(']');
  return label;
}

function readNodes(scanner: AptScanner, add: (name: Token) => { label?: string }): void {
  while (scanner.peek().kind === 'word') {
    const node = add(scanner.next());
    node.label = readBrackets(scanner);
  }
}

function readMultiset(scanner: Scanner): Multiset {
  const multiset: Multiset = new Map();
  scanner.expect('{');
  while (!scanner.take('}')) {
    let at = scanner.word('the name of a place');
    let count = 1;
    if (scanner.take('*')) {
      count = readCount(at.text, 'the factor', at);
      at = scanner.word('the name of a place');
    }
    multiset.set(at.text, { at, count: exactCount(count + (multiset.get(at.text)?.count ?? 0), at) });
    if (!scanner.take(',') && !scanner.sees('}')) throw scanner.expected('"," or "}"');
  }
  return multiset;
}

function readSections(scanner: AptScanner): Reading {
  const draft = new Draft();
  const flows = new Map<string, { name: Token; input: Multiset; output: Multiset }>();
  let marking: Multiset | undefined;

  while (!scanner.ended) {
    const section = scanner.next();
    if (
      ['.states', '.labels', '.arcs'].includes(section.text) ||
      (section.text === '.type' && scanner.sees('LTS'))
    ) {
      throw new InputError('this is a labelled transition system (LTS), not a Petri net', section);
    }
    switch (section.text) {
      case '.type':
        if (!scanner.take('PN', 'LPN')) throw scanner.expected('PN or LPN');
        break;
      case '.name':
        draft.name = readString(scanner) || undefined;
        break;
      case '.description':
        readString(scanner);
        break;
      case '.options':
        readOptions(scanner);
        break;
      case '.places':
        readNodes(scanner, (name) => draft.addPlace(name.text, name));
        break;
      case '.transitions':
        readNodes(scanner, (name) => draft.addTransition(name.text, name));
        break;
      case '.flows':
        while (scanner.peek().kind === 'word') {
          const name = scanner.next();
          if (flows.has(name.text)) throw new InputError(`${excerpt(name.text)} has two flows`, name);
          scanner.expect(':');
          const input = readMultiset(scanner);
          scanner.expect('->');
          flows.set(name.text, { name, input, output: readMultiset(scanner) });
          readBrackets(scanner);
        }
        break;
      case '.initial_marking':
        if (marking) throw new InputError('the net has two initial markings', section);
        marking = scanner.sees('{') ? readMultiset(scanner) : new Map();
        break;
      case '.final_markings':
        while (scanner.sees('{')) readMultiset(scanner);
        draft.warn('The final markings are left out.');
        break;
      default:
        throw new InputError(
          `expected a section such as .places, but found ${excerpt(section.text)}`,
          section,
        );
    }
  }

  for (const [id, { at, count }] of marking ?? []) draft.declaredPlace(id, at).tokens = count;
  for (const [transition, flow] of flows) {
    if (!draft.transitions.has(transition)) {
      throw new InputError(`${excerpt(transition)} is not declared as a transition`, flow.name);
    }
    for (const kind of ['input', 'output'] as const) {
      for (const [id, { at, count }] of flow[kind]) {
        const place = draft.declaredPlace(id, at).id;
        draft.addArc({ kind, place, transition, weight: count }, at);
      }
    }
  }
  return draft.finish();
}

/** The layout of our first release. APT's own files may start alike, but spell out a factor of 1. */
function mayHaveEscapes(text: string): boolean {
  return /^\.name ".*"\n\.type LPN\n\n\.places\n/.test(text) && text.includes('\\') && !/[{ ]1\*/.test(text);
}

export function readApt(text: string): Reading {
  try {
    if (mayHaveEscapes(text)) return readSections(new AptScanner(text, true));
  } catch (error) {
    // Then it is not ours, and APT's grammar decides.
    if (!(error instanceof InputError)) throw error;
  }
  return readSections(new AptScanner(text, false));
}
