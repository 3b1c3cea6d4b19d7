/** What is selected. Files may give an arc or a note the id of a node, so each kind has its own set. */
import { create } from 'zustand';
import { onNameChange, useDocument } from './document.ts';
import { isEmpty, NOTHING, partOf, stillIn, type Part } from './net/part.ts';

export const useSelection = create<Part>(() => NOTHING);

export function selection(): Part {
  return useSelection.getState();
}

export function select(part: Part): void {
  if (!isEmpty(part) || !isEmpty(selection())) useSelection.setState(part, true);
}

export function selectNodes(ids: Iterable<string>): void {
  select(partOf({ nodes: ids }));
}

export function clearSelection(): void {
  select(NOTHING);
}

onNameChange(({ moves }) => {
  if (moves.size > 0)
    select({ ...selection(), nodes: new Set(Array.from(selection().nodes, (id) => moves.get(id) ?? id)) });
});

useDocument.subscribe(({ net, opened }, before) => {
  if (opened !== before.opened) clearSelection();
  else if (net !== before.net) select(stillIn(net, selection()));
});
