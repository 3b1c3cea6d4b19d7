/** On the card of a counterexample that is unfair: buttons that ask again with fairness. */
import { Scale } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { nameOf } from '../../../src/internal/model.ts';
import { ask } from '../ask/results.ts';
import type { Answered } from '../feature.ts';
import { assuming, assumption, neglectedBy } from './fairness.ts';
import './temporal.css';

const MOST_OFFERED = 3;
const WHEN = { weak: 'enabled for good', strong: 'enabled again and again' };

export default function FairnessSection({
  compiled: net,
  question,
  answer: { finding },
}: Answered): ReactNode {
  const neglected = useMemo(() => finding && neglectedBy(net, question, finding), [net, question, finding]);
  const singles = (['weak', 'strong'] as const).flatMap((strength) =>
    (neglected?.[strength] ?? []).map((transition) => ({ strength, transition })),
  );
  if (singles.length === 0) return null;
  // One waiting transition is often followed by the next, so all at once is always on offer.
  const offers = [
    ...singles.slice(0, MOST_OFFERED),
    { strength: singles[0].strength, transition: undefined },
  ];
  return (
    <section className="stack fairness" aria-label="Fairness">
      <h3 className="caption">This run is unfair. Ask again</h3>
      {offers.map(({ strength, transition }) => {
        const more = assumption(net, strength, transition);
        const who = transition === undefined ? 'every transition' : nameOf(net.transitions[transition]);
        return (
          <button key={more} type="button" onClick={() => ask(assuming(question, more))}>
            <Scale aria-hidden />
            <span>
              <strong>
                With {strength} fairness to {who}
              </strong>{' '}
              {transition !== undefined && <small>It must fire if it is {WHEN[strength]}.</small>}
            </span>
          </button>
        );
      })}
    </section>
  );
}
