/** How fields grow. Each widening packs all markings again, so there should be few. */
import type { CompiledNet } from '../../net/compile.ts';
import { flowOf } from '../../net/flow.ts';
import { bitsFor, Layout } from './layout.ts';

const LARGEST_GUESS = 255;

/** Makes `count` fit the place, and gives one more bit to that many narrower places downstream of it. */
export function widened(
  net: CompiledNet,
  layout: Layout,
  place: number,
  count: number,
  downstream: number,
): Layout {
  // Tokens tend to gather as densely as they started.
  const densest = net.initial.reduce((most, tokens) => Math.max(most, tokens), 0);
  const widths = layout.widths.slice();
  widths[place] = bitsFor(
    count > LARGEST_GUESS ? count * 16 : Math.max(count, Math.min(densest, LARGEST_GUESS)),
  );

  const { consumers, outputs } = flowOf(net);
  const reached = new Set([place]);
  for (const next of reached) {
    if (downstream === 0) break;
    if (widths[next] < widths[place] && downstream-- > 0) widths[next]++;
    for (const transition of consumers[next]) for (const output of outputs[transition]) reached.add(output);
  }
  return new Layout(widths, layout.words);
}
