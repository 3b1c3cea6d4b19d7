/** PIPE uses a node's name as its id, and so saves `id=""` for a node whose name was cleared. */
import { InputError } from '../../net/input-error.ts';
import type { Draft } from '../draft.ts';
import { FreshNames } from '../fresh-names.ts';
import { excerpt } from '../text.ts';
import { child, type XmlElement } from '../xml.ts';
import { valueOf } from './labels.ts';
import { isArc, NODES } from './objects.ts';

/** The same pages, with an id for each such node, in its arcs too. */
export function withIds(pages: readonly XmlElement[], draft: Draft): readonly XmlElement[] {
  const objects = pages.flatMap(({ children }) => children);
  const nameless = objects.filter(({ name, attributes }) => NODES.includes(name) && attributes.id === '');
  if (nameless.length === 0) return pages;
  const fresh = new FreshNames(objects.map(({ attributes }) => attributes.id ?? ''));
  const ids = new Map(nameless.map((node) => [node, fresh.claim(valueOf(child(node, 'name')) ?? node.name)]));
  for (const [node, id] of ids) draft.warn(`A ${node.name} has an empty id, and gets the id ${excerpt(id)}.`);

  const rewrite = (element: XmlElement): XmlElement => {
    const attributes = { ...element.attributes };
    if (ids.has(element)) attributes.id = ids.get(element);
    for (const end of isArc(element) ? ['source', 'target'] : []) {
      if (attributes[end] !== '') continue;
      if (ids.size > 1)
        throw new InputError(
          `${ids.size} nodes have an empty id, so the ${end} of this arc is unclear`,
          element,
        );
      attributes[end] = ids.get(nameless[0]);
    }
    return { ...element, attributes };
  };
  return pages.map((page) => ({ ...page, children: page.children.map(rewrite) }));
}
