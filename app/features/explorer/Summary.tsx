import { useMemo, type ReactNode } from 'react';
import {
  printCount,
  type Construction,
  type Grown,
  type Telling,
} from '../../../src/internal/karp-miller.ts';
import { listOf, nameOf, type Named } from '../../../src/internal/model.ts';
import { Callout } from '../../ui/Callout.tsx';
import { counted } from '../../ui/wording.ts';
import { describeComponents, type Components } from './components.ts';
import { Legend } from './Legend.tsx';
import { KINDS } from './looks.ts';

interface SummaryProps {
  readonly kind: Construction['kind'];
  readonly telling: Telling;
  readonly outcome: Grown | undefined;
  readonly components?: Components;
}

export function PlaceOrder({ places }: { readonly places: readonly Named[] }): ReactNode {
  return (
    <p className="muted">
      Order of places:{' '}
      <code>
        ({places.slice(0, 60).map(nameOf).join(', ')}
        {places.length > 60 && ', …'})
      </code>
    </p>
  );
}

function conclusion({ net, nodes }: Telling, { approximate, clover }: Grown): string {
  const omegas = net.places
    .filter((_, place) => nodes.some(({ marking }) => marking[place] === Infinity))
    .map(nameOf);
  const size = clover ? ` The clover has ${counted(clover.length, 'element')}.` : '';
  if (omegas.length === 0) return `Complete, with no ω, so the net is bounded from this start.${size}`;
  if (approximate) {
    return (
      `Complete, but an over-approximation: a step tested an ω from above.` +
      (omegas.length < net.places.length ? ` Places other than ${listOf(omegas)} are bounded.` : '')
    );
  }
  return `Complete. From this start, ${listOf(omegas)} ${omegas.length === 1 ? 'is' : 'are'} unbounded, and no other place is.${size}`;
}

/** What the construction shows as a whole. */
export function Summary({ kind, telling, outcome, components }: SummaryProps): ReactNode {
  const { net, nodes, notation } = telling;
  const ending = useMemo(
    () =>
      components
        ? `Complete: the graph has ${counted(telling.nodes.length, 'marking')}. ${describeComponents(components)}`
        : outcome?.complete && conclusion(telling, outcome),
    [telling, outcome, components],
  );
  const values =
    nodes.length === 0
      ? []
      : net.parameters.map(({ name, places }) => `${name} = ${printCount(nodes[0].marking[places[0]])}`);
  const kinds = [
    kind !== 'reachability' && KINDS.accelerated,
    kind === 'tree' && KINDS.duplicate,
    nodes.some(({ dead }) => dead) && KINDS.dead,
    outcome?.clover && KINDS.clover,
    components && components.all.length > 1 && KINDS.terminal,
    nodes.some(({ approximate }) => approximate) && KINDS.approximate,
  ];
  return (
    <>
      {ending && <p>{ending}</p>}
      {outcome?.complete === false && (
        <Callout tone="warning">
          The explorer stops at this size, and there is more.{' '}
          {kind === 'reachability'
            ? 'If the net is unbounded, the coverability graph is smaller.'
            : 'The Properties tab can go further.'}
        </Callout>
      )}
      {!outcome && <p>There is more to come: step on, play or finish.</p>}
      {values.length > 0 && (
        <p>
          It starts from {listOf(values)}, which is as {kind === 'reachability' ? 'small' : 'large'} as
          allowed.
        </p>
      )}
      <Legend kinds={kinds.filter((one) => typeof one === 'object')} />
      {notation === 'vector' && <PlaceOrder places={net.places} />}
      <p className="muted">
        Select a node to see it on the net.
        {nodes.some(({ accelerations }) => accelerations) && ' One with ↑ plays its loop.'}
      </p>
    </>
  );
}
