/** The Model Checking Contest's property XML, turned into questions. TAPAAL writes its queries in it too. */
import { InputError } from '../net/input-error.ts';
import { decodeText, excerpt } from './text.ts';
import { child, childrenNamed, parseXml, type XmlElement } from './xml.ts';

/** A question's text, or the reason why the question language cannot ask it. */
export type Translation = { readonly question: string } | { readonly unsupported: string };
export type Property = { readonly id: string } & Translation;

/** The id that a name in a formula stands for. */
type Resolve = (name: string) => string;

class Unsupported extends Error {}

const RELATIONS = new Map(
  Object.entries({ le: '<=', lt: '<', ge: '>=', gt: '>', eq: '=', ne: '!=' }).map(([name, sign]) => [
    `integer-${name}`,
    sign,
  ]),
);

function operands(element: XmlElement, count: number): XmlElement[] {
  if (element.children.length === count) return element.children;
  throw new InputError(
    `<${element.name}> must hold ${count === 1 ? 'one element' : 'two elements'}`,
    element,
  );
}

function names(element: XmlElement, kind: string, resolve: Resolve): string[] {
  if (element.children.some(({ name }) => name !== kind)) {
    throw new InputError(`<${element.name}> may hold only <${kind}> elements`, element);
  }
  return element.children.map(({ text }) => `"${resolve(text.trim()).replace(/["\\]/g, '\\$&')}"`);
}

/** In parentheses. Concatenation shares the parts, where `join` would copy them again at every level. */
function grouped(parts: readonly string[], operator: string): string {
  if (parts.length === 0) return operator === 'and' ? 'true' : operator === 'or' ? 'false' : '0';
  return parts.length === 1 ? parts[0] : `(${parts.reduce((all, part) => `${all} ${operator} ${part}`)})`;
}

function isConstant({ name, children }: XmlElement): boolean {
  return name !== 'tokens-count' && children.every(isConstant);
}

function sum(element: XmlElement, resolve: Resolve): string {
  const { name, children } = element;
  if (name === 'tokens-count') return grouped(names(element, 'place', resolve), '+');
  if (name === 'integer-constant') {
    const digits = element.text.trim();
    if (!/^-?\d+$/.test(digits)) throw new InputError(`${excerpt(digits)} is not a whole number`, element);
    return digits.startsWith('-') ? `(${digits})` : digits;
  }
  const operator = name === 'integer-sum' ? '+' : name === 'integer-difference' ? '-' : '*';
  if (operator === '*' && name !== 'integer-product')
    throw new Unsupported(`<${name}> is not a sum of tokens`);
  if (children.length === 0) throw new InputError(`<${name}> is empty`, element);
  if (operator === '*' && children.filter((factor) => !isConstant(factor)).length > 1) {
    throw new Unsupported('it multiplies token counts');
  }
  return grouped(
    children.map((part) => sum(part, resolve)),
    operator,
  );
}

function condition(element: XmlElement, resolve: Resolve): string {
  const { name, children } = element;
  const relation = RELATIONS.get(name);
  if (relation) {
    const [left, right] = operands(element, 2);
    return `${sum(left, resolve)} ${relation} ${sum(right, resolve)}`;
  }
  switch (name) {
    case 'true':
    case 'false':
    case 'deadlock':
      return name;
    case 'is-fireable':
      return grouped(
        names(element, 'transition', resolve).map((id) => `enabled(${id})`),
        'or',
      );
    case 'negation':
      return `not ${condition(operands(element, 1)[0], resolve)}`;
    case 'conjunction':
    case 'disjunction':
      return grouped(
        children.map((part) => condition(part, resolve)),
        name === 'conjunction' ? 'and' : 'or',
      );
    case 'implication': {
      const [premise, conclusion] = operands(element, 2).map((part) => condition(part, resolve));
      return `(not ${premise} or ${conclusion})`;
    }
    default:
      throw new Unsupported(`<${name}> is not a condition on one marking`);
  }
}

function question(element: XmlElement, resolve: Resolve, negated: boolean): string {
  if (element.name === 'negation') return question(operands(element, 1)[0], resolve, !negated);
  if (element.name === 'place-bound' && !negated)
    return `max ${names(element, 'place', resolve).join(' + ') || 0}`;
  const path = `${element.name} ${element.children[0]?.name}`;
  if (path !== 'exists-path finally' && path !== 'all-paths globally') {
    throw new Unsupported('only reachability (EF), invariance (AG) and place bounds can be asked');
  }
  const [body] = operands(operands(element, 1)[0], 1);
  const verb = (element.name === 'exists-path') !== negated ? 'reach' : 'always';
  const text = `${verb} ${negated ? 'not ' : ''}${condition(body, resolve)}`;
  return body.name === 'deadlock' && verb === 'reach' && !negated ? 'deadlock' : text;
}

export function translateFormula(formula: XmlElement, resolve: Resolve = (name) => name): Translation {
  try {
    return { question: question(operands(formula, 1)[0], resolve, false) };
  } catch (error) {
    if (error instanceof Unsupported) return { unsupported: error.message };
    throw error;
  }
}

export function readProperties(content: Uint8Array | string): Property[] {
  const text = decodeText(content);
  if (!text.trim()) throw new InputError('the property file is empty');
  const root = parseXml(text, ['property-set'], 'a property file of the Model Checking Contest');
  const properties = childrenNamed(root, 'property');
  if (properties.length === 0) throw new InputError('the file holds no <property>', root);
  return properties.map((property, index) => {
    const formula = child(property, 'formula');
    if (!formula) throw new InputError('this <property> has no <formula>', property);
    return { id: child(property, 'id')?.text.trim() || `${index + 1}`, ...translateFormula(formula) };
  });
}
