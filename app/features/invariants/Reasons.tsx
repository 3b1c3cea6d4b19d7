import { useMemo, useState, type ReactNode } from 'react';
import { readingOf, whySetIsKept, whySumIsKept, type Item } from '../../../src/internal/invariants.ts';
import { isEnabled, nameOf, printSum, sumOf, type CompiledNet } from '../../../src/internal/model.ts';
import { fireTransition, useMarking } from '../../game/state.ts';
import { useCompiled } from '../../store/document.ts';
import { Button } from '../../ui/Button.tsx';
import { counted } from '../../ui/wording.ts';

const AT_FIRST = 30;

/** By transition: a clause that follows its name, if it has a part in the item. */
function reasonsFor(net: CompiledNet, item: Item, dead: ReadonlySet<number>): (string | undefined)[] {
  if (item.kind === 'sum') {
    const reading = readingOf(item.formula);
    return net.transitions.map((transition, index) => whySumIsKept(transition, reading, dead.has(index)));
  }
  if ('places' in item) {
    const places = new Set(item.places);
    return net.transitions.map((transition) => whySetIsKept(net, transition, item.kind, places));
  }
  const reasons: string[] = [];
  if (item.kind === 'dead')
    reasons[item.transition] = 'is enabled in no marking that the other invariants allow';
  else
    for (const { variable, factor } of item.counts) {
      const moved = (verb: string, sign: number): string[] => {
        const changes = net.transitions[variable].effect.filter(({ count }) => count * sign > 0);
        const sum = sumOf(changes.map(({ place, count }) => [place, BigInt(count * sign) * factor]));
        return sum.length > 0 ? [`${verb} ${printSum(net, sum)}`] : [];
      };
      const effect = [...moved('takes', -1), ...moved('gives', 1)].join(' and ') || 'changes nothing';
      reasons[variable] = `fires ${factor === 1n ? 'once' : `${factor} times`}, which ${effect}`;
    }
  return reasons;
}

interface ReasonsProps {
  readonly item: Item;
  readonly dead: ReadonlySet<number>;
}

/** Why each transition keeps the item, with a button to fire it and see. */
export function Reasons({ item, dead }: ReasonsProps): ReactNode {
  const net = useCompiled();
  const marking = useMarking();
  const [limit, setLimit] = useState(AT_FIRST);
  const reasons = useMemo(
    () => reasonsFor(net, item, dead).flatMap((reason, index) => (reason ? [{ reason, index }] : [])),
    [net, item, dead],
  );
  const untouched =
    item.kind === 'dead' || item.kind === 'cycle' ? 0 : net.transitions.length - reasons.length;
  // Until the game has values for the parameters, firing is what asks for them.
  const mayFire = (index: number): boolean =>
    net.parameters.length > 0 || isEnabled(net.transitions[index], marking);
  return (
    <ul className="invariant-reasons" aria-label="Why it holds">
      {reasons.slice(0, limit).map(({ reason, index }) => {
        const name = nameOf(net.transitions[index]);
        return (
          <li key={index}>
            <span>
              <b>{name}</b> {reason}.
            </span>
            <Button
              small
              aria-label={`Fire ${name}`}
              disabled={!mayFire(index)}
              onClick={() => fireTransition(index)}
            >
              Fire
            </Button>
          </li>
        );
      })}
      {reasons.length > limit && (
        <li>
          <button type="button" className="link" onClick={() => setLimit(limit * 5)}>
            Show more of the {counted(reasons.length, 'transition')}
          </button>
        </li>
      )}
      {untouched > 0 && (
        <li className="muted">
          {reasons.length === 0
            ? 'No transition changes these places.'
            : 'No other transition changes these places.'}
        </li>
      )}
    </ul>
  );
}
