/** Lays out the open net: when the user asks, and whenever it has nodes with no position. */
import { create } from 'zustand';
import type { Net } from '../../../src/internal/model.ts';
import { amend, currentNet, edit, useDocument } from '../../store/document.ts';
import { fitView, keepInView } from '../viewport.ts';
import { graphOf, withLayout } from './graph.ts';
import { needsWholeLayout, placeNewcomers } from './newcomers.ts';

/** The behaviour number of the net that is being laid out. */
export const useLayingOut = create<{ readonly behaviour?: number }>(() => ({}));

async function layOutOpenNet(apply: (change: (net: Net) => Net) => unknown): Promise<void> {
  const { net, behaviour } = useDocument.getState();
  if (useLayingOut.getState().behaviour === behaviour) return;
  useLayingOut.setState({ behaviour });
  const graph = graphOf(net);
  const layout = await (await import('./client.ts')).layOut(graph).finally(() => {
    if (useLayingOut.getState().behaviour === behaviour) useLayingOut.setState({ behaviour: undefined });
  });
  // The layout goes by index, so it fits only while the nodes and arcs are the same.
  if (useDocument.getState().behaviour !== behaviour) return;
  apply((latest) => withLayout(latest, layout));
  fitView();
}

/** One undo step. */
export function layOutAnew(): Promise<void> {
  return layOutOpenNet(edit);
}

/** No undo step: the user did nothing. */
export async function placeUnplaced(justOpened: boolean): Promise<void> {
  const net = currentNet();
  const unplaced = [...net.places, ...net.transitions].filter(({ position }) => !position);
  if ((justOpened || unplaced.length > 0) && needsWholeLayout(net)) return layOutOpenNet(amend);
  if (unplaced.length > 0) keepInView(() => amend(placeNewcomers));
}
