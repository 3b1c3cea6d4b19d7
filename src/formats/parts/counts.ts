/**
 * Weights, markings and capacities in XML. A part under one of their usual names is read. One that only looks like
 * them is refused: passing over it could give an answer about another net.
 */
import { InputError } from '../../net/input-error.ts';
import { refusal } from '../draft.ts';
import { readCount } from '../numbers.ts';
import { excerpt } from '../text.ts';
import type { XmlElement } from '../xml.ts';
import { keyOf, partsOf, spellPart, unclear, valuesOf, type Part } from './parts.ts';

interface Quantity {
  /** The label that other tools read too. */
  readonly label: string;
  readonly names: RegExp;
  readonly lookalikes: RegExp;
  /** Values that say the same as no value. */
  readonly neutral: RegExp;
  /** Whether a number in an element of any other name could be this quantity. */
  mayBe(part: Part, owner: XmlElement): boolean;
}

/** Gives the number that a name stands for. */
type Constants = (text: string) => string;

const OTHER_NUMBERS =
  /^(key|ref|index|order|size|type|priority|rate|interval|arcpath|tagged)$|id$|time|timing|delay|duration|cost|probab|frequency/;
const NO_LIMIT = /^(\+?0+|-1|inf(inite|inity)?|unbounded|unlimited|none|omega|[ω∞])$/i;

const CAPACITY: Quantity = {
  label: 'capacity',
  names: /^((place|max|token)?capacity|maxtokens)$/,
  lookalikes: /capacit|kapazit|^cap$|^k$|bound$|limit|^max/,
  neutral: NO_LIMIT,
  mayBe: () => false,
};

const MARKING: Quantity = {
  label: 'initialMarking',
  names: /^((initial|init)?(marking|tokens)|tokencount|(num|numberof)tokens|m0)$/,
  lookalikes: /mark(ing|en|s?$|ed)|token|jeton|^(m|init|initial|initialvalue|value|count|amount)$/,
  neutral: /^(\+?0+(\.0+)?|false)$/,
  mayBe: ({ key }) => key !== 'name' && key !== 'label',
};

const WEIGHT: Quantity = {
  label: 'inscription',
  names: /^((arc)?(inscription|weight|multiplicity)|mult|cardinality|value)$/,
  lookalikes:
    /weight|gewicht|poids|inscription|multipl|cardinal|valuation|expression|token|^(w|count|amount)$/,
  neutral: /^\+?1(\.0+)?$/,
  // Some tools number their arcs, in the id and in the name.
  mayBe: (part, arc) => part.key !== 'name' || !arc.attributes.id?.endsWith(valuesOf(part)[0]),
};

/** As in 2'red, 1`x, <a, b>, [] or Dot.all. */
const COLOURED_TERM = /^\d+\s*['`´]\s*[^\d\s]|^\d*\s*[<[{(]\s*[^\d\s-]|\+\+|\.all\b/;

/** PIPE writes `Default,3`, with a further pair for each further colour. */
function countIn(value: string, what: string, at: XmlElement): number {
  if (COLOURED_TERM.test(value)) throw refusal('colours', at);
  if (/^\p{L}\w*$/u.test(value))
    throw new InputError(
      `${what} must be a whole number of at least 0, not ${excerpt(value)}. A high-level net, with variables or colours, must be unfolded first`,
      at,
    );
  if (!/^[^\d\s,-][^,]*,/.test(value)) return readCount(value, what, at);
  const fields = value.split(',').map((field) => field.trim());
  if (fields.some((field, index) => index > 1 && index % 2 === 1 && field !== '0'))
    throw refusal('colours', at);
  return readCount(fields[1], what, at);
}

/** A label with no value may be empty, but must not keep its number somewhere else. */
function requireEmpty({ element }: Part, what: string): void {
  const stranger = element.children
    .flatMap((part) => (part.name === 'text' || part.name === 'value' ? part.children : [part]))
    .find(({ name }) => name !== 'graphics' && name !== 'toolspecific');
  if (stranger) throw new InputError(`${what} must be in <text>, not in <${stranger.name}>`, stranger);
  const attribute = partsOf({ ...element, children: [] }).find((part) => /^\d/.test(part.element.text));
  if (attribute) throw new InputError(`${what} must be in <text>, not in ${spellPart(attribute)}`, element);
}

function looksLike(quantity: Quantity, part: Part, owner: XmlElement): boolean {
  const { key, isAttribute, isForeign } = part;
  if (quantity === MARKING && CAPACITY.lookalikes.test(key)) return false;
  const values = valuesOf(part);
  if (values.length > 0 ? values.every((value) => quantity.neutral.test(value)) : isAttribute) return false;
  if (isForeign && key === 'value') return false;
  if (quantity.names.test(key) || quantity.lookalikes.test(key)) return true;
  const isNumber = values.some((value) => /^\+?\d+(\.0+)?$/.test(value));
  return isNumber && !isAttribute && !isForeign && !OTHER_NUMBERS.test(key) && quantity.mayBe(part, owner);
}

function read(quantity: Quantity, owner: XmlElement, what: string, constants: Constants): number | undefined {
  const parts = partsOf(owner);
  const isNamed = ({ key, isForeign }: Part): boolean => !isForeign && quantity.names.test(key);
  let found: { count: number; part: Part } | undefined;
  for (const part of parts.filter(isNamed)) {
    const values = valuesOf(part);
    if (values.length === 0) requireEmpty(part, what);
    for (const value of values) {
      const count =
        quantity === CAPACITY && NO_LIMIT.test(value) ? 0 : countIn(constants(value), what, part.element);
      if (found && found.count !== count) {
        const both = `${found.count} in ${spellPart(found.part)} and ${count} in ${spellPart(part)}`;
        throw new InputError(`${what} is given twice, as ${both}`, part.element);
      }
      // Two <tokens>1</tokens> could as well add up.
      if (found && found.part !== part && spellPart(found.part) === spellPart(part))
        throw new InputError(`${what} is given twice`, part.element);
      found = { count, part };
    }
  }
  if (found) return found.count;
  const suspect = parts.find((part) => !isNamed(part) && looksLike(quantity, part, owner));
  if (suspect) throw unclear(suspect, what, `<${quantity.label}><text>…</text></${quantity.label}>`);
  return undefined;
}

const AS_WRITTEN: Constants = (text) => text;

/** `name` is what a message calls the arc. */
export function weightOf(arc: XmlElement, name: string, constants = AS_WRITTEN): number {
  return read(WEIGHT, arc, `the weight of ${name}`, constants) ?? 1;
}

export function markingOf(place: XmlElement, name: string, constants = AS_WRITTEN): number {
  return read(MARKING, place, `the marking of ${name}`, constants) ?? 0;
}

/** As in PIPE, a capacity of 0 is no limit. */
export function capacityOf(place: XmlElement, name: string, constants = AS_WRITTEN): number | undefined {
  return read(CAPACITY, place, `the capacity of ${name}`, constants) || undefined;
}

/** Whether an element of this name in a place, or else in an arc, is read as one of its counts. */
export function isCountName(name: string, inPlace: boolean): boolean {
  return (inPlace ? [MARKING, CAPACITY] : [WEIGHT]).some(({ names }) => names.test(keyOf(name)));
}
