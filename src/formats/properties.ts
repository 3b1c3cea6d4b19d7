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

const STEPS = new Map(Object.entries({ next: 'X', finally: 'F', globally: 'G', until: 'U' }));
const PATHS = new Map(Object.entries({ 'exists-path': 'E', 'all-paths': 'A' }));

function count(element: XmlElement, test: (element: XmlElement) => boolean): number {
  return element.children.reduce((total, each) => total + count(each, test), Number(test(element)));
}

function isTemporal({ name }: XmlElement): boolean {
  return STEPS.has(name) || PATHS.has(name);
}

/** `path` is `E` or `A` in CTL, and empty in LTL. */
function temporal(element: XmlElement, resolve: Resolve, path: string): string {
  if (element.name !== 'until')
    return `${path}${STEPS.get(element.name)} (${condition(operands(element, 1)[0], resolve)})`;
  const [before, reach] = ['before', 'reach'].map((name) => {
    const part = child(element, name);
    if (!part) throw new InputError(`this <until> has no <${name}>`, element);
    return condition(operands(part, 1)[0], resolve);
  });
  return `${path}(${before} U ${reach})`;
}

function condition(element: XmlElement, resolve: Resolve): string {
  const { name, children } = element;
  const path = PATHS.get(name);
  if (path) return temporal(operands(element, 1)[0], resolve, path);
  if (STEPS.has(name)) return temporal(element, resolve, '');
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

/** CTL pairs each step with a quantifier. LTL has one quantifier, at the top. */
function temporalQuestion(
  element: XmlElement,
  resolve: Resolve,
  negated: boolean,
  prefersLtl: boolean,
): string {
  const pairs = count(element, ({ name, children }) => PATHS.has(name) && STEPS.has(children[0]?.name));
  const sign = negated ? 'not ' : '';
  const isUniversal = element.name === (negated ? 'exists-path' : 'all-paths');
  const isLtl = isUniversal && count(element, ({ name }) => PATHS.has(name)) === 1;
  const isCtl = count(element, isTemporal) === 2 * pairs;
  if (isCtl && !(isLtl && prefersLtl)) return `ctl ${sign}${condition(element, resolve)}`;
  if (!isLtl) throw new Unsupported('the formula is neither CTL nor LTL');
  return `ltl ${sign}${condition(operands(element, 1)[0], resolve)}`;
}

function question(element: XmlElement, resolve: Resolve, negated: boolean, prefersLtl: boolean): string {
  if (element.name === 'negation') return question(operands(element, 1)[0], resolve, !negated, prefersLtl);
  if (element.name === 'place-bound' && !negated)
    return `max ${names(element, 'place', resolve).join(' + ') || 0}`;
  const path = `${element.name} ${element.children[0]?.name}`;
  if ((path !== 'exists-path finally' && path !== 'all-paths globally') || count(element, isTemporal) > 2)
    return temporalQuestion(element, resolve, negated, prefersLtl);
  const [body] = operands(operands(element, 1)[0], 1);
  const verb = (element.name === 'exists-path') !== negated ? 'reach' : 'always';
  const text = `${verb} ${negated ? 'not ' : ''}${condition(body, resolve)}`;
  return body.name === 'deadlock' && verb === 'reach' && !negated ? 'deadlock' : text;
}

/** `A X p` is in both logics, and they differ on it in a deadlock. */
export function translateFormula(
  formula: XmlElement,
  resolve: Resolve = (name) => name,
  prefersLtl = false,
): Translation {
  try {
    return { question: question(operands(formula, 1)[0], resolve, false, prefersLtl) };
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
  const hasLtl =
    count(
      root,
      (element) => !PATHS.has(element.name) && element.children.some(({ name }) => STEPS.has(name)),
    ) > 0;
  return properties.map((property, index) => {
    const formula = child(property, 'formula');
    if (!formula) throw new InputError('this <property> has no <formula>', property);
    const id = child(property, 'id')?.text.trim() || `${index + 1}`;
    return { id, ...translateFormula(formula, undefined, hasLtl || id.includes('LTL')) };
  });
}
