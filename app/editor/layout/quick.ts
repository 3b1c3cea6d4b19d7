/** A layout in linear time, for nets that are too large for the layered one: columns by distance from the tokens. */
import { STRIDE } from '../edits/snap.ts';
import { flowOrder, type Graph, type Layout } from './graph.ts';

const WIDEST_COLUMN = 260;

export function quickLayout(graph: Graph): Layout {
  const { order, depths } = flowOrder(graph);
  const layers: number[][] = [];
  for (const node of order) (layers[depths[node]] ??= []).push(node);

  // A tall layer breaks into several columns and a long row of columns into bands, so the whole fits a screen.
  const side = Math.ceil(Math.sqrt(order.length));
  const columns = layers.flatMap((layer) =>
    Array.from({ length: Math.ceil(layer.length / side) }, (_, at) =>
      layer.slice(at * side, (at + 1) * side),
    ),
  );
  const [x, y] = [new Float64Array(order.length), new Float64Array(order.length)];
  const perBand = 2 * side;
  const widest = graph.widths.reduce((most, width) => Math.max(most, width), 0);
  const step = Math.min(WIDEST_COLUMN, Math.max(STRIDE, Math.ceil(widest / 10) * 10 + 20));
  for (let first = 0, top = 0; first < columns.length; first += perBand) {
    const band = columns.slice(first, first + perBand);
    const height = Math.max(...band.map((column) => column.length));
    const backwards = (first / perBand) % 2 === 1;
    band.forEach((column, across) =>
      column.forEach((node, down) => {
        x[node] = (backwards ? perBand - 1 - across : across) * step;
        y[node] = top + (down + (height - column.length) / 2) * STRIDE;
      }),
    );
    top += height * STRIDE;
  }
  return { x, y, bends: new Map() };
}
