/** A name is an id or, failing that, a unique label. */
import { closest } from 'fastest-levenshtein';
import type { CompiledNet, Named } from '../net/compile.ts';
import { InputError } from '../net/input-error.ts';
import { parameterVariable } from '../net/variables.ts';
import { quoteName, type Token } from './tokens.ts';

type Name = Pick<Token, 'text' | 'location'>;

const indexes = new WeakMap<readonly Named[], Map<string, number[]>>();

function indexOf(nodes: readonly Named[]): Map<string, number[]> {
  let index = indexes.get(nodes);
  if (index) return index;
  indexes.set(nodes, (index = new Map<string, number[]>()));
  for (const [position, { label }] of nodes.entries()) {
    if (label && !index.get(label)?.push(position)) index.set(label, [position]);
  }
  for (const [position, { id }] of nodes.entries()) index.set(id, [position]);
  return index;
}

export function unknownName(name: Name, what: string, known: readonly string[]): InputError {
  const offer =
    known.length > 0 ? `. Did you mean ${quoteName(closest(name.text.slice(0, 200), known))}?` : '';
  return new InputError(`the net has no ${what} "${name.text}"${offer}`, name.location);
}

function find(nodes: readonly Named[], name: Name, what: string, alsoKnown: readonly string[] = []): number {
  const found = indexOf(nodes).get(name.text);
  if (!found) throw unknownName(name, what, [...indexOf(nodes).keys(), ...alsoKnown]);
  if (found.length === 1) return found[0];
  const ids = found.slice(0, 5).map((position) => quoteName(nodes[position].id));
  throw new InputError(
    `${found.length} ${what}s are labelled "${name.text}". Use an id: ${ids.join(', ')}`,
    name.location,
  );
}

export function findPlace(net: Pick<CompiledNet, 'places'>, name: Name): number {
  return find(net.places, name, 'place');
}

export function findTransition(net: CompiledNet, name: Name): number {
  return find(net.transitions, name, 'transition');
}

/** A place or, failing that, a parameter. */
export function findVariable(net: CompiledNet, name: Name): number {
  if (indexOf(net.places).has(name.text)) return findPlace(net, name);
  const parameters = net.parameters.map((parameter) => parameter.name);
  const parameter = parameters.indexOf(name.text);
  return parameter >= 0 ? parameterVariable(net, parameter) : find(net.places, name, 'place', parameters);
}

/** How a question names this node: by its label where that means this node, and by its id otherwise. */
export function spell(nodes: readonly Named[], position: number): string {
  const { id, label } = nodes[position];
  const meant = label ? indexOf(nodes).get(label) : undefined;
  return quoteName(label && meant?.length === 1 && meant[0] === position ? label : id);
}
