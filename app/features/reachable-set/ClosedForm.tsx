/** A semilinear set, written out. Each base and period is a button that shows it on the net. */
import { useMemo, useState, type ReactNode } from 'react';
import { grouped, type CompiledNet } from '../../../src/internal/model.ts';
import {
  familiesOf,
  printCounts,
  type SemilinearSet,
  type Vector,
} from '../../../src/internal/semilinear.ts';
import { times } from '../../scene/text.ts';
import { useCompiled } from '../../store/document.ts';
import { clearOverlay, inRole, showOverlay, useOverlay, type Overlay } from '../../store/overlay.ts';
import { Button } from '../../ui/Button.tsx';
import { OVERLAY_SOURCE } from './state.ts';

const PAGE_SIZE = 24;

type Over = 'places' | 'transitions';
type Part = 'base' | 'period';

const NOTHING: Record<Over, string> = { places: 'no tokens', transitions: 'no firings' };

function overlayOf(net: CompiledNet, over: Over, part: Part, vector: Vector): Overlay {
  const text = printCounts(net[over], vector);
  if (over === 'places' && part === 'base') {
    return { source: OVERLAY_SOURCE, caption: `The reachable marking ${text}.`, marking: vector };
  }
  const used = [...vector.keys()].filter((index) => vector[index] > 0);
  const caption =
    part === 'base'
      ? `Some run fires exactly ${text}.`
      : `The period ${text}: ${over === 'places' ? 'these tokens can be added' : 'this can be fired'} any number of times.`;
  return {
    source: OVERLAY_SOURCE,
    caption,
    nodes: new Map(inRole(net[over], used, 'focus')),
    badges: new Map(
      used.map((index) => [
        net[over][index].id,
        part === 'base' ? times(vector[index]) : `+${vector[index]}`,
      ]),
    ),
  };
}

/** The first few items, and a button for more. */
function Paged<T>({
  items,
  children,
}: {
  readonly items: readonly T[];
  children(item: T, index: number): ReactNode;
}): ReactNode {
  const [shown, setShown] = useState(PAGE_SIZE);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <Button small look="quiet" onClick={() => setShown(shown + 4 * PAGE_SIZE)}>
          and {grouped(items.length - shown)} more
        </Button>
      )}
    </>
  );
}

export function ClosedForm({ set, over }: { readonly set: SemilinearSet; readonly over: Over }): ReactNode {
  const net = useCompiled();
  const families = useMemo(() => familiesOf(set), [set]);
  const [chosen, setChosen] = useState<{ vector: Vector; overlay: Overlay }>();
  const selected = useOverlay(({ overlay }) => (overlay === chosen?.overlay ? chosen?.vector : undefined));

  const line = (title: string, part: Part, vectors: readonly Vector[]): ReactNode => (
    <div className="reachset-line" role="group" aria-label={title}>
      <span className="caption">{title}</span>
      <div className="row">
        <Paged items={vectors}>
          {(vector, index) => (
            <button
              key={index}
              type="button"
              className={`vector reachset-vector ${part}`}
              aria-pressed={vector === selected}
              onClick={() => {
                if (vector === selected) return clearOverlay(OVERLAY_SOURCE);
                const overlay = overlayOf(net, over, part, vector);
                setChosen({ vector, overlay });
                showOverlay(overlay);
              }}
            >
              {vector.some(Boolean) ? printCounts(net[over], vector) : NOTHING[over]}
            </button>
          )}
        </Paged>
      </div>
    </div>
  );

  return (
    <Paged items={families}>
      {({ bases, periods }, index) => (
        <div key={index} className="reachset-family stack">
          {line(`${index > 0 ? 'Or take' : 'Take'}${bases.length > 1 ? ' one of' : ''}`, 'base', bases)}
          {periods.length > 0 &&
            line(`and add any number of${periods.length > 1 ? ' each of' : ''}`, 'period', periods)}
        </div>
      )}
    </Paged>
  );
}
