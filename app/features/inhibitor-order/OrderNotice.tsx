import { Eye } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { currentNet, useBehaviour, useNet } from '../../store/document.ts';
import { clearOverlay, showOverlay, useOverlay } from '../../store/overlay.ts';
import { Button } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { useJob } from '../../worker/useJob.ts';
import { describeOrder, orderOverlay, SOURCE } from './picture.ts';

/** Whether the open net is in the class that Reinhardt's procedure decides. */
export default function OrderNotice(): ReactNode {
  const net = useNet();
  const behaviour = useBehaviour();
  const input = useMemo(() => ({ net: currentNet(), behaviour }), [behaviour]);
  const { output } = useJob('inhibitor-order', input, { timeout: 10, delay: 200 });
  const isShown = useOverlay(({ overlay }) => overlay?.source === SOURCE);
  if (!output) return null;

  const isOrdered = output.order.kind === 'ordered';
  const shows = output.order.kind === 'ordered' && output.order.layers.length === 0 ? 'bounds' : 'order';
  const { title, text } = describeOrder(net, output);
  return (
    <section aria-label="Order of the inhibitor arcs">
      <Callout tone={isOrdered ? 'info' : 'warning'}>
        <div className="stack">
          <p>
            <strong>{title}.</strong> {text}
          </p>
          <div className="row">
            <Button
              small
              icon={Eye}
              aria-pressed={isShown}
              onClick={() => (isShown ? clearOverlay(SOURCE) : showOverlay(orderOverlay(net, output)))}
            >
              {isOrdered ? `Show the ${shows}` : 'Show the two arcs'}
            </Button>
          </div>
        </div>
      </Callout>
    </section>
  );
}
